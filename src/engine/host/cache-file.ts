import { crc32 } from '#crc32';
import type { JsonCache, Part } from '../../base/cache';
import { concat, encode } from '../../markdown/encoding';
import type { Host } from './host';
import { LOCAL_FOLDER, makeLocalFolder } from './local-folder';

/** A hash of the source, which the bundler puts in. */
declare const ATROPOS_BUILD: string | undefined;

const LINE_FEED = 0x0a;
const SEAL = 0x23;
const text = new TextDecoder();

/**
 * A cache in a file of `.atropos/`. Each part is a line of JSON, and a line with `#` and a checksum ends the parts
 * that were written together.
 */
export class CacheFile implements JsonCache {
  private readonly path: string;

  constructor(
    private readonly host: Host,
    name: string,
  ) {
    this.path = `${LOCAL_FOLDER}/${name}-${host.device}.jsonl`;
  }

  async read(): Promise<{ parts: Part[]; isWhole: boolean }> {
    const bytes = (await this.host.vault.read(this.path).catch(() => undefined)) ?? new Uint8Array();
    const parts: Part[] = [];
    let sealed = { parts: 0, bytes: -1 };
    let checksum = firstChecksum();
    for (let start = 0, end; (end = bytes.indexOf(LINE_FEED, start) + 1) > 0; start = end) {
      const line = bytes.subarray(start, end);
      if (line[0] !== SEAL) {
        checksum = crc32(line, checksum);
        parts.push(() => JSON.parse(text.decode(line)));
      } else if (text.decode(line) === `#${checksum}\n`) {
        sealed = { parts: parts.length, bytes: end };
        checksum = firstChecksum();
      } else break;
      const turn = this.host.pause();
      if (turn) await turn;
    }
    return { parts: parts.slice(0, sealed.parts), isWhole: sealed.bytes === bytes.length };
  }

  replace(parts: Iterable<unknown>): Promise<void> {
    return this.write(parts, true).catch(() => undefined);
  }

  append(parts: Iterable<unknown>): Promise<void> {
    return this.write(parts, false).catch(() => undefined);
  }

  /**
   * Writes the parts a batch at a time, so that the cache is never in memory twice and the interface gets its turns.
   */
  private async write(parts: Iterable<unknown>, isAnew: boolean): Promise<void> {
    const { vault, pause } = this.host;
    await makeLocalFolder(vault);
    if (isAnew) await vault.store(this.path, new Uint8Array());
    let checksum = firstChecksum();
    let lines: Uint8Array[] = [];
    let length = 0;
    for (const part of parts) {
      const line = encode(`${asAscii(JSON.stringify(part))}\n`);
      checksum = crc32(line, checksum);
      lines.push(line);
      if ((length += line.length) > vault.batchBytes) {
        await vault.append(this.path, concat(lines));
        [lines, length] = [[], 0];
      }
      await pause();
    }
    await vault.append(this.path, concat([...lines, encode(`#${checksum}\n`)]));
  }
}

/**
 * Each checksum starts from the build and the time zone. So a cache from another build, which may read notes
 * differently, or from another zone, whose days differ, counts as damaged.
 */
function firstChecksum(): number {
  const build = typeof ATROPOS_BUILD === 'string' ? ATROPOS_BUILD : '';
  const zone = [0, 6].map((month) => new Date(2026, month).getTimezoneOffset());
  return crc32(encode(`${build}/${zone.join()}`));
}

/**
 * Escapes all but ASCII. A single other character would make the whole line slow to decode, and twice as large in
 * memory.
 */
function asAscii(json: string): string {
  return json.replace(/[\u0080-\uFFFF]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
