import { addTo } from '../base/group';

/**
 * Finds what comes next in a text that is read from start to end. It remembers each answer,
 * so a megabyte of openers that never close is still searched only once.
 */
export class Lookahead {
  private readonly found = new Map<string | RegExp, number>();
  private backtickRuns?: Map<number, number[]>;

  constructor(private readonly text: string) {}

  /** The next offset of a string or of a global pattern, or Infinity. `from` must not go back. */
  next(token: string | RegExp, from: number): number {
    const known = this.found.get(token);
    if (known !== undefined && known >= from) return known;
    const at = typeof token === 'string' ? this.text.indexOf(token, from) : this.search(token, from);
    this.found.set(token, at < 0 ? Infinity : at);
    return at < 0 ? Infinity : at;
  }

  /** The next run of exactly this many backticks, or Infinity. */
  nextBackticks(length: number, from: number): number {
    const runs = (this.backtickRuns ??= this.indexBackticks()).get(length) ?? [];
    while ((runs.at(-1) ?? Infinity) < from) runs.pop();
    return runs.at(-1) ?? Infinity;
  }

  private search(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.exec(this.text)?.index ?? -1;
  }

  private indexBackticks(): Map<number, number[]> {
    const byLength = new Map<number, number[]>();
    for (let start, end = 0; (start = this.text.indexOf('`', end)) >= 0;) {
      for (end = start + 1; this.text[end] === '`';) end++;
      addTo(byLength, end - start, start);
    }
    for (const runs of byLength.values()) runs.reverse();
    return byLength;
  }
}
