/** A text or a link's path in a query, or `this`: the note that holds or embeds the query. */
export type NoteName = string | { isThis: true };

/**
 * The condition by which a Dataview or Bases query selects notes, as plain data. `unknown` is a term that Atropos does
 * not understand.
 */
export type Query =
  | { all: Query[] }
  | { any: Query[] }
  | { not: Query }
  | { unknown: true }
  | { folder: string }
  | { tag: string }
  | { part: 'name' | 'path'; has: NoteName }
  | { linksTo: NoteName }
  | { linkedFrom: NoteName }
  | { note: NoteName }
  | { property: string; test?: { operator: 'has' | '==' | '<' | '<=' | '>' | '>='; value: NoteName } };

export const UNKNOWN: Query = { unknown: true };
export const THIS: NoteName = { isThis: true };
