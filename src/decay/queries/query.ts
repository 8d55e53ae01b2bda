/** A note by a link's path, or the one that holds or embeds the query. */
export type NoteName = string | { isThis: true };

/** What a query says of its rows, as plain data. `unknown` is a term that was not understood. */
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
