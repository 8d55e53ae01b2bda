import { KEY_LENGTH, shortKey } from '../markdown/sentences';
import { cutSetOf, type CutSet } from './cut-sets';
import type { EventOf, Origin } from './events';

const SETS_PER_PAGE = 50;

/** A page that is a function has not been needed since it was stored. */
export type Page = CutSet[] | (() => CutSet[]);

/** Every set of cuts in the order of its record, for text that turns up again and for the links to a note. */
export class CutLog {
  /** `drawers` has `rest:place ` for each key, under the key's first letters. Text is read back far faster than lists. */
  constructor(
    private readonly pages: Page[] = [],
    readonly drawers = new Map<string, string>(),
    public size = 0,
  ) {}

  add(event: EventOf<'cuts'>, origin: Origin): CutSet {
    const set = cutSetOf(event, origin, this.size++);
    this.page(Math.floor(set.place / SETS_PER_PAGE)).push(set);
    const keys = new Set<string>();
    if (event.cuts.length > 0 && event.body !== '') keys.add(event.body);
    if (event.missed) keys.add(`missed/${event.id}`);
    for (const { target, sentence } of event.cuts) {
      keys.add(target);
      if (sentence) keys.add(sentence.slice(0, KEY_LENGTH));
    }
    for (const key of keys) {
      const [drawer, label] = fileUnder(key);
      this.drawers.set(drawer, `${this.drawers.get(drawer) ?? ''}${label}${set.place} `);
    }
    return set;
  }

  at(place: number): CutSet {
    return this.page(Math.floor(place / SETS_PER_PAGE))[place % SETS_PER_PAGE] as CutSet;
  }

  get pageCount(): number {
    return this.pages.length;
  }

  withBody(body: string): CutSet[] {
    return this.filedUnder(body).filter((set) => set.body === body);
  }

  /** The sets of this note that ended a cut because its words had left. */
  withMissed(id: string): CutSet[] {
    return this.filedUnder(`missed/${id}`).filter((set) => set.id === id);
  }

  /** The sets with a cut to this target, or in a sentence of this key. By chance there may be others among them. */
  filedUnder(key: string): CutSet[] {
    const [drawer, label] = fileUnder(key);
    const text = this.drawers.get(drawer) ?? '';
    const places = new Set<number>();
    for (let at = 0; (at = text.indexOf(label, at)) >= 0;)
      places.add(Number(text.slice((at += label.length), text.indexOf(' ', at))));
    return Array.from(places, (place) => this.at(place));
  }

  page(number: number): CutSet[] {
    const page = this.pages[number] ?? [];
    return (this.pages[number] = typeof page === 'function' ? page() : page);
  }
}

function fileUnder(key: string): [drawer: string, label: string] {
  const short = shortKey(key);
  return [short.slice(0, 2), `${short.slice(2)}:`];
}
