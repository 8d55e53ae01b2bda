import { Connection } from '../ai/connection';
import { embed } from '../ai/ollama';
import { ProviderError } from '../ai/provider';
import { digest } from '../base/digest';
import { finish } from '../base/slices';
import type { Host } from '../engine/host/host';
import { LOCAL_FOLDER, storeCache } from '../engine/host/local-folder';
import { readText } from '../engine/look/read-text';
import { ownFacts, type Note, type Survey } from '../decay/observe/survey';
import { mayBeSent } from '../decay/plan/standing';
import { concat, encode } from '../markdown/encoding';
import { bodyStart } from '../markdown/frontmatter';
import { nameOf } from '../markdown/paths';
import type { Pair } from './neighbours';
import { readableNotes } from './note-cache';
import { cosine, nearestPairs, quantized, vectorOf, type Vector } from './vectors';

const BATCH = 32;
/** Ollama cuts longer input without a word, near 2,048 tokens for the default model. */
const MOST_CHARACTERS = 6000;
const KEY_LENGTH = 12;

/** Ollama's vectors for the notes, kept by fingerprint in one file for each model. */
export class Embeddings {
  private byKey?: Map<string, Vector>;
  private byPath = new Map<string, Vector>();
  private readonly refused = new Set<string>();
  private surveyed?: Survey;
  private updating: Promise<unknown> = Promise.resolve();
  private pairs?: Promise<Pair[]>;
  private readonly file: string;

  constructor(
    private readonly host: Host,
    readonly model: string,
  ) {
    this.file = `${LOCAL_FOLDER}/embeddings-${digest(model, 8)}`;
  }

  /** Sends the notes that have changed. Throws with Ollama's complaint, and keeps what it got until then. */
  update(survey: Survey): Promise<void> {
    const updated = this.updating.then(() => (survey === this.surveyed ? undefined : this.catchUp(survey)));
    this.updating = updated.catch(() => undefined);
    return updated;
  }

  neighbours(): Promise<Pair[]> {
    return (this.pairs ??= finish(nearestPairs(this.byPath), this.host.pause));
  }

  /** How near each note is to a query, by path. */
  async likeQuery(query: string): Promise<Map<string, number>> {
    const [asked] = await this.embedAll([`search_query: ${query}`]);
    return new Map(asked && [...this.byPath].map(([path, vector]) => [path, cosine(asked, vector)]));
  }

  private async catchUp(survey: Survey): Promise<void> {
    const known = (this.byKey ??= await this.load());
    const notes = readableNotes(survey).filter((note) => mayBeSent(survey, note));
    const wanted = new Map(notes.map((note) => [ownFacts(note).print, note]));
    const missing = [...wanted].filter(([key]) => !known.has(key) && !this.refused.has(key));
    for (const key of known.keys()) if (!wanted.has(key)) known.delete(key);
    const before = known.size;
    try {
      for (let at = 0; at < missing.length; at += BATCH) {
        const batch = missing.slice(at, at + BATCH);
        const vectors = await this.embedEach(await Promise.all(batch.map(([, note]) => this.documentOf(note))));
        batch.forEach(([key], index) => (vectors[index] ? known.set(key, vectors[index]) : this.refused.add(key)));
      }
    } finally {
      if (known.size > before) await this.save(known);
    }
    const byPath = new Map<string, Vector>();
    for (const note of notes) {
      const vector = known.get(ownFacts(note).print);
      if (vector) byPath.set(note.path, vector);
    }
    if (byPath.size !== this.byPath.size || [...byPath].some(([path, vector]) => this.byPath.get(path) !== vector))
      this.pairs = undefined;
    [this.byPath, this.surveyed] = [byPath, survey];
  }

  /** The prefixes are what `nomic-embed-text` was trained with. */
  private async documentOf(note: Note): Promise<string> {
    const { text } = await readText(this.host, note);
    const start = bodyStart(text);
    return `search_document: ${nameOf(note.path)}\n\n${text.slice(start, start + MOST_CHARACTERS)}`;
  }

  /** Ollama refuses a whole batch for one input. That note then has no vector, and is found by its words. */
  private async embedEach(input: string[]): Promise<Array<Vector | undefined>> {
    try {
      return await this.embedAll(input);
    } catch (error) {
      if (!(error instanceof ProviderError) || error.trouble !== 'note') throw error;
      if (input.length === 1) return [undefined];
      const vectors: Array<Vector | undefined> = [];
      for (const text of input) vectors.push(...(await this.embedEach([text])));
      // If every note of a full batch is refused, the fault lies with Ollama and not with the notes.
      if (input.length === BATCH && !vectors.some(Boolean)) throw error;
      return vectors;
    }
  }

  private async embedAll(input: string[]): Promise<Vector[]> {
    return (
      await new Connection(this.host, 'ollama', this.model, { modelKey: 'ai.embedding_model' }).call((call) =>
        embed(call, input),
      )
    ).map(quantized);
  }

  /** The file is the number of dimensions in two bytes, then a key and a vector for each note. */
  private async save(vectors: Map<string, Vector>): Promise<void> {
    const size = [...vectors.values()][0]?.values.length ?? 0;
    const records = [...vectors].flatMap(([key, { values }]) => [
      encode(key),
      new Uint8Array(values.buffer, values.byteOffset, size),
    ]);
    await storeCache(this.host.vault, this.file, concat([Uint8Array.of(size >> 8, size & 0xff), ...records]));
  }

  private async load(): Promise<Map<string, Vector>> {
    const bytes = (await this.host.vault.read(this.file)) ?? new Uint8Array();
    const size = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
    const vectors = new Map<string, Vector>();
    for (let at = 2; at + KEY_LENGTH + size <= bytes.length; at += KEY_LENGTH + size) {
      const key = String.fromCharCode(...bytes.subarray(at, at + KEY_LENGTH));
      vectors.set(key, vectorOf(new Int8Array(bytes.buffer, bytes.byteOffset + at + KEY_LENGTH, size)));
      await this.host.pause();
    }
    return vectors;
  }
}
