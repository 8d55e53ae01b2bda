import { sha256 as hash } from '@noble/hashes/sha2.js';

const utf8 = new TextEncoder();

/** SHA-256 in base64url. Import it as `#sha256`, which picks the native one under Node. */
export function sha256(data: string | Uint8Array): string {
  const binary = String.fromCharCode(...hash(typeof data === 'string' ? utf8.encode(data) : data));
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replace('=', '');
}
