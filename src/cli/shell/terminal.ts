import { createInterface } from 'node:readline/promises';
import picocolors from 'picocolors';
import type { Phase } from '../../decay/policy/phases';

const wantsColour =
  !process.env.NO_COLOR &&
  (process.env.FORCE_COLOR ? process.env.FORCE_COLOR !== '0' : process.stdout.isTTY && process.env.TERM !== 'dumb');
const BAR_WIDTH = 30;

export const paint = picocolors.createColors(wantsColour === true);

export const PHASE_PAINT: Record<Phase, (text: string) => string> = {
  active: paint.cyan,
  drought: paint.gray,
  disconnected: paint.yellow,
  fossilized: paint.red,
  immune: paint.magenta,
};

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${safe(text)}\n`);
}

/** A file name or a note's text must not steer the terminal. */
export function safe(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function bar(part: number, whole: number): string {
  return '█'.repeat(part === 0 ? 0 : Math.max(1, Math.round((BAR_WIDTH * part) / whole)));
}

/** Rows with every column but the last padded to one width. */
export function columns(rows: string[][]): string {
  const widths =
    rows[0]?.map((_cell, index) => rows.reduce((most, row) => Math.max(most, row[index]?.length ?? 0), 0)) ?? [];
  return rows
    .map((row) =>
      row
        .map((cell, index) => safe(cell).padEnd(widths[index] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Shows a progress bar while the work runs, on a terminal only. */
export async function withProgress<Result>(
  work: (progress: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  let shown = '';
  try {
    return await work((done, total) => {
      const line = `${bar(done, total).padEnd(BAR_WIDTH, '░')} ${Math.floor((100 * done) / total)}%`;
      if (process.stderr.isTTY && line !== shown) process.stderr.write(`\r${(shown = line)}`);
    });
  } finally {
    if (shown) process.stderr.write(`\r${' '.repeat(shown.length)}\r`);
  }
}

export function canAsk(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

export async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return /^y(?:es)?$/i.test((await terminal.question(`${question} [y/N] `)).trim());
  } catch {
    return false;
  } finally {
    terminal.close();
  }
}
