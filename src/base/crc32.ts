import { buf } from 'crc-32';

/**
 * The CRC-32 of some bytes. `before` is the checksum of the bytes that precede them. Import it as `#crc32`, which
 * picks the native one under Node.
 */
export function crc32(bytes: Uint8Array, before = 0): number {
  return buf(bytes, before) >>> 0;
}
