import { KEY_LENGTH } from '../markdown/sentences';
import { cutSetOf, type CutSet } from './cut-sets';
import { Drawers } from './drawers';
import type { EventOf, Origin } from './events';

const SETS_PER_PAGE = 50;

/** A page that is a function has not been needed since it was stored. */
type Page = CutSet[] | (() => CutSet[]);

/** Every set of cuts in the order of its record, for text that turns up again and for the links to a note. */
export class CutLog {
  constructor(
    private readonly pages: Page[] = [],
    readonly drawers = new Drawers(),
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
    for (const key of keys) this.drawers.file(key, set.place);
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
    return this.drawers.find(key).map((place) => this.at(place));
  }

  page(number: number): CutSet[] {
    const page = this.pages[number] ?? [];
    return (this.pages[number] = typeof page === 'function' ? page() : page);
  }
}
