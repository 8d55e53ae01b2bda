import { buf } from 'crc-32';

/** Goes on from the checksum of the bytes before. Import it as `#crc32`, which picks the native one under Node. */
export function crc32(bytes: Uint8Array, before = 0): number {
  return buf(bytes, before) >>> 0;
}
