import { sha256 } from '#sha256';

/** A short content hash: 72 bits by default, which is ample within one vault. */
export function digest(data: string | Uint8Array, length = 12): string {
  return sha256(data).slice(0, length);
}
