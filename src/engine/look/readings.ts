import type { Facts } from '../../decay/observe/facts';
import type { OwnText } from '../../decay/observe/own-text';
import type { Note } from '../../decay/observe/survey';
import type { CutSets } from '../../ledger/cut-sets';
import type { History } from '../../ledger/history';
import { sameBytes } from '../../markdown/encoding';
import type { Vault } from '../host/host';

/** In batches, which a host sizes for its memory. */
const ROOM = 8;
/** About what a reading takes beside its text. */
const OVERHEAD_BYTES = 500;

/** A note's file, and what it was taken apart into. */
export interface Reading {
  bytes: Uint8Array;
  own: OwnText;
}

/** What one operation has read, so that a note which it goes on to search or to write is not taken apart again. */
export class Readings {
  private readonly kept = new Map<Facts, { cutSets?: CutSets; reading: Reading }>();
  private room = 0;

  constructor(private readonly vault: Vault) {}

  /** Nothing is kept at any other time. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    this.room = ROOM * this.vault.batchBytes;
    try {
      return await work();
    } finally {
      this.room = 0;
      this.kept.clear();
    }
  }

  keep(facts: Facts, history: History | undefined, reading: Reading): void {
    const size = reading.bytes.length + OVERHEAD_BYTES;
    if (size > this.room) return;
    this.room -= size;
    this.kept.set(facts, { cutSets: history?.cutSets, reading });
  }

  /** The reading that the note's facts came from, unless it has had other cuts recorded since. */
  asSurveyed({ facts, history }: Note): Reading | undefined {
    const entry = this.kept.get(facts);
    return entry?.cutSets === history?.cutSets ? entry?.reading : undefined;
  }

  /** The same for a write, which is the last use of it, and only if the file has not been touched since. */
  async take(note: Note): Promise<Reading | undefined> {
    const reading = this.asSurveyed(note);
    this.kept.delete(note.facts);
    return reading && (await this.isUntouched(note, reading).catch(() => false)) ? reading : undefined;
  }

  /** A host's index of files may be behind the disk, and then only the bytes can tell. */
  private async isUntouched({ path, file }: Note, { bytes }: Reading): Promise<boolean> {
    const { vault } = this;
    if (!vault.catchUp) return (await vault.stat(path))?.stamp === file?.stamp;
    const present = await vault.read(path);
    return present !== undefined && sameBytes(present, bytes);
  }
}
