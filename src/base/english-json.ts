import { inEnglish, isMessage } from './messages';

/**
 * A copy of some data for a program to read, with each message as its English words and its code beside them.
 * The code of a `reason` or a `message` is `code`. That of any other field, such as `held`, is `heldCode`,
 * and those of a list, such as `warnings`, are `warningsCodes`.
 */
export function withEnglish(value: unknown): unknown {
  if (isMessage(value)) return inEnglish(value);
  if (Array.isArray(value)) return value.map(withEnglish);
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, field]) => [[name, withEnglish(field)], ...codeEntries(name, field)]),
  );
}

function codeEntries(name: string, field: unknown): Array<[string, unknown]> {
  if (isMessage(field)) return [[name === 'reason' || name === 'message' ? 'code' : `${name}Code`, field.code]];
  const isList = Array.isArray(field) && field.length > 0 && field.every(isMessage);
  return isList ? [[`${name}Codes`, field.map(({ code }) => code)]] : [];
}
