import { groupBy } from '../../base/group';
import { memoized } from '../../base/memo';
import { CutLog } from '../../ledger/cut-log';
import type { CutSet } from '../../ledger/cut-sets';
import { cutKey, type Cut } from '../../markdown/cut';
import { splitKeys, KEY_LENGTH } from '../../markdown/sentences';
import type { Facts } from '../observe/facts';

/** A cut, with the newest set that recorded it for one note. */
export interface Entry {
  cut: Cut;
  set: CutSet;
  /** The cut ended because its words left that note, and not because its link was restored. */
  isMissed: boolean;
}

/**
 * Every cut that the ledger still tells of, for looking up text that has turned up in a note. It remembers its
 * answers, so it serves for one look only.
 */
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

  /** The sets that were recorded for a note body with this hash, the newest first. */
  withBody(body: string): CutSet[] {
    return this.log.withBody(body).reverse();
  }

  /**
   * Whether a note with these facts may hold any of the cuts. A note whose own cuts have drifted always may, because
   * finding those changes the keys of its sentences.
   */
  mayBeIn({ body, sentences, drifted }: Facts): boolean {
    return (
      drifted === true ||
      this.withBody(body).length > 0 ||
      splitKeys(sentences).some((key) => this.beginningWith(key).length > 0)
    );
  }

  private readonly bySentence = memoized(Infinity, ({ cuts }: CutSet) =>
    groupBy(
      cuts.filter(({ doubted }) => !doubted),
      ({ sentence }) => sentence?.slice(0, KEY_LENGTH),
    ),
  );

  /**
   * For the note with this id: the position in the log of the last set that found each cut missing, by the cut's key.
   */
  private readonly lastMissed = memoized(
    Infinity,
    (id: string) =>
      new Map(this.log.withMissed(id).flatMap(({ missed = [], place }) => missed.map((key) => [key, place] as const))),
  );
}
