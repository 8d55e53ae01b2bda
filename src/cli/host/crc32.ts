// Stands in for `base/crc32.ts` under Node, where the native one is many times faster.
export { crc32 } from 'node:zlib';
