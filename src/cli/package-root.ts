import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';

/** The folder of the installed package, one above the built command. */
export function packageRoot(): string {
  return dirname(dirname(realpathSync(process.argv[1] ?? '')));
}
