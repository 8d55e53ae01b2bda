import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';

/** The folder of the installed package, one above the built command. A chunk's own address would not do. */
export function packageRoot(): string {
  return dirname(dirname(realpathSync(process.argv[1] ?? '')));
}
