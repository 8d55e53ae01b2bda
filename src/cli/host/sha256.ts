import { hash } from 'node:crypto';

/** Stands in for `base/sha256.ts` under Node, where the native one is many times faster. */
export function sha256(data: string | Uint8Array): string {
  return hash('sha256', data, 'base64url');
}
