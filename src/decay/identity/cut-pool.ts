import { groupBy } from '../../base/group';
import { memoized } from '../../base/memo';
import { CutLog } from '../../ledger/cut-log';
import type { CutSet } from '../../ledger/cut-sets';
import { cutKey, type Cut } from '../../markdown/cut';
import { splitKeys, KEY_LENGTH } from '../../markdown/sentences';
import type { Facts } from '../observe/facts';

/** A cut in its newest record for one note. */
export interface Entry {
  cut: Cut;
  set: CutSet;
  /** It ended because its words left that note, and not because the link returned. */
  isMissed: boolean;
}

/** Every cut that the ledger still tells of, to be looked up by text that has turned up somewhere. It serves one look. */
export class CutPool {
  constructor(private readonly log: CutLog) {}

  readonly beginningWith = memoized(Infinity, (key: string): Entry[] => {
    const newest = new Map<string, [Cut, CutSet]>();
    for (const set of this.log.filedUnder(key)) {
      for (const cut of this.bySentence(set).get(key) ?? [])
        newest.set(`${set.id}/${cut.sentence}/${cut.into}/${cut.around}/${cut.link}`, [cut, set]);
    }
    return Array.from(newest.values(), ([cut, set]) => {
      const missed = this.lastMissed(set.id);
      return { cut, set, isMissed: missed.size > 0 && (missed.get(cutKey(cut)) ?? -1) > set.place };
    });
  });

  /** The newest first. */
  withBody(body: string): CutSet[] {
    return this.log.withBody(body).reverse();
  }

  /** A sentence in which some cuts were found has another key, and may hold more. */
  mayBeIn({ body, sentences, drifted }: Facts): boolean {
    return (
      drifted === true ||
      this.withBody(body).length > 0 ||
      splitKeys(sentences).some((key) => this.beginningWith(key).length > 0)
    );
  }

  private readonly bySentence = memoized(Infinity, ({ cuts }: CutSet) =>
    groupBy(cuts, ({ sentence }) => sentence?.slice(0, KEY_LENGTH)),
  );

  /** For one note: the place of the last set that missed each cut. */
  private readonly lastMissed = memoized(
    Infinity,
    (id: string) =>
      new Map(this.log.withMissed(id).flatMap(({ missed = [], place }) => missed.map((key) => [key, place] as const))),
  );
}
