import { isExists } from 'date-fns/isExists';
import { parseISO } from 'date-fns/parseISO';
import { memoized } from './memo';

export const MINUTE = 60_000;
export const DAY = 86_400_000;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME = String.raw`(?:,?\s+(?:at\s+)?(?<hour>\d\d?):(?<minute>\d\d)(?::\d\d)?\s*(?<half>[ap]m)?.*)?$`;
const WEEKDAY = String.raw`^(?:[a-z]+day,?\s+)?`;
const SPELLINGS = [
  String.raw`${WEEKDAY}(?<name>[a-z]{3,9})\.?\s+(?<day>\d\d?)(?:st|nd|rd|th)?,?\s+(?<year>\d{4})`,
  String.raw`${WEEKDAY}(?<day>\d\d?)(?:st|nd|rd|th)?\.?\s+(?<name>[a-z]{3,9})\.?,?\s+(?<year>\d{4})`,
  String.raw`^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`^(?<either>\d\d?)[-/.](?<other>\d\d?)[-/.](?<year>\d{4})`,
].map((spelling) => new RegExp(spelling + TIME, 'i'));

/** `YYYY-MM-DD` in local time. */
export function dayOf(time: number): string {
  return dayNamed(dayNumber(time));
}

const dayNamed = memoized(10_000, (day: number): string => new Date(day * DAY).toISOString().slice(0, -14));

/** The start of a `YYYY-MM-DD` day, or undefined if there is no such day. */
export function startOf(day: string | undefined): number | undefined {
  return day !== undefined && /^\d{4}-\d\d-\d\d$/.test(day) ? readDates(day)[0] : undefined;
}

export function daysBetween(earlier: number, later: number): number {
  return dayNumber(later) - dayNumber(earlier);
}

/** What a date in a property may mean: nothing, one time, or two if it could be day-first or month-first. */
export function readDates(written: string): number[] {
  const text = written
    .trim()
    .replace(/^\[\[|\]\]$/g, '')
    .slice(0, 80);
  if (/^\d{9,10}(?:\.\d+)?$/.test(text)) return [Number(text) * 1000];
  const iso = /^\d{4}-?\d\d-?\d\d(?:$|[T ]\d)/.test(text) ? parseISO(text.replace(/ (?=[+Z-])/, '')).getTime() : NaN;
  if (!Number.isNaN(iso)) return [iso];
  if (/^1\d{12}$/.test(text)) return [Number(text)];

  const parts = SPELLINGS.map((spelling) => spelling.exec(text)?.groups).find(Boolean);
  if (!parts) return [];
  const { year, name, month, day, either, other, hour = '0', minute = '0', half } = parts;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hour);
  const named = name === undefined ? month : MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
  const readings =
    either === undefined
      ? [[named, day]]
      : [
          [either, other],
          [other, either],
        ];
  const times = readings
    .filter(([itsMonth, itsDay]) => isExists(Number(year), Number(itsMonth) - 1, Number(itsDay)))
    .map(([itsMonth, itsDay]) =>
      new Date(Number(year), Number(itsMonth) - 1, Number(itsDay), hours, Number(minute)).getTime(),
    );
  return [...new Set(times)];
}

/** The local calendar day as a number, for counting and comparing days where a text would be slow. */
export function dayNumber(time: number): number {
  return Math.floor((time - new Date(time).getTimezoneOffset() * MINUTE) / DAY);
}
