import { applyEdits, type Edit } from './edit';
import { TextError } from './errors';
import { foreignBlockOf } from './foreign-block';
import { readProperties, scalarsOf, type Properties } from './frontmatter';
import type { Level } from './levels';
import { addKeys, removeKeys } from './splice';

/** The keys that Atropos keeps in a fading note. Days are `YYYY-MM-DD`. */
export interface Marks {
  level: Level;
  since?: string;
  severedOn?: string;
}

export const MARK_KEYS: readonly string[] = ['decay_level', 'decay_since', 'links_removed_at'];
export const IMMUNE_KEY = 'decay_immune';

/** The marks among a note's properties, or undefined if it has none. */
export function readMarks(properties: Properties): Marks | undefined {
  if (!MARK_KEYS.some((key) => key in properties)) return undefined;
  const [level = '0'] = scalarsOf(properties.decay_level);
  if (!/^[0-3]$/.test(level)) throw new TextError({ code: 'text.bad-level', level });
  const day = (key: string): string | undefined => /^\d{4}-\d\d-\d\d/.exec(scalarsOf(properties[key])[0] ?? '')?.[0];
  // Only a stub is at level 3. A note that merely says so still has all of its text.
  return { level: Math.min(2, Number(level)) as Level, since: day('decay_since'), severedOn: day('links_removed_at') };
}

export function mark(text: string, { level, since, severedOn }: Marks): Edit[] {
  return addOwnKeys(text, {
    decay_level: String(level),
    ...(since && { decay_since: since }),
    ...(severedOn && { links_removed_at: severedOn }),
  });
}

export function unmark(text: string, keepEmptyBlock: boolean): Edit[] {
  return removeKeys(text, MARK_KEYS, keepEmptyBlock);
}

/**
 * Whether a property's value means yes. Anything but a plain no does: a typing slip must not cost a note its immunity.
 */
export function meansYes(value: string | undefined): boolean {
  return value !== undefined && !/^(?:false|no|off|n|0|null|~|)$/i.test(value.trim());
}

export function setImmunity(text: string, immune: boolean): string {
  const spellings = Object.keys(readProperties(text)).filter((key) => key.toLowerCase() === IMMUNE_KEY);
  const bare = applyEdits(text, removeKeys(text, spellings));
  return immune ? applyEdits(bare, addOwnKeys(bare, { [IMMUNE_KEY]: 'true' })) : bare;
}

function addOwnKeys(text: string, values: Record<string, string>): Edit[] {
  if (foreignBlockOf(text)) throw new TextError({ code: 'block.not-frontmatter' });
  return addKeys(text, values);
}
