import { KEY_LENGTH } from '../markdown/sentences';
import { cutSetOf, type CutSet } from './cut-sets';
import { PackedIndex } from './packed-index';
import type { EventOf, Origin } from './events';

const SETS_PER_PAGE = 50;

/** A page of sets, or a function that parses it from the checkpoint when it is first needed. */
type Page = CutSet[] | (() => CutSet[]);

/**
 * Every set of cuts in the ledger, in the order of recording, including those that were replaced. Its index finds the
 * cuts that point to a note, and those that belong to a text which turns up again.
 */
export class CutLog {
  constructor(
    private readonly pages: Page[] = [],
    readonly index = new PackedIndex(),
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
    for (const key of keys) this.index.add(key, set.place);
    return set;
  }

  at(place: number): CutSet {
    return this.page(Math.floor(place / SETS_PER_PAGE))[place % SETS_PER_PAGE] as CutSet;
  }

  get pageCount(): number {
    return this.pages.length;
  }

  /** The sets that were recorded for a body with this hash. */
  withBody(body: string): CutSet[] {
    return this.filedUnder(body).filter((set) => set.body === body);
  }

  /** The sets of this note in which a cut ended because its words were no longer in the note. */
  withMissed(id: string): CutSet[] {
    return this.filedUnder(`missed/${id}`).filter((set) => set.id === id);
  }

  /**
   * The sets with a cut to the note of this id, or in the sentence of this key. Callers must check each, because keys
   * can collide.
   */
  filedUnder(key: string): CutSet[] {
    return this.index.find(key).map((place) => this.at(place));
  }

  page(number: number): CutSet[] {
    const page = this.pages[number] ?? [];
    return (this.pages[number] = typeof page === 'function' ? page() : page);
  }
}
