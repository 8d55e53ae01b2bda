// Loaded before the command. Writes the path of each file and folder that it flushes to standard error.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const paths = new Map();
const { openSync } = fs;
fs.openSync = (path, ...rest) => {
  const file = openSync(path, ...rest);
  paths.set(file, path);
  return file;
};
for (const name of ['fsync', 'fsyncSync']) {
  const flush = fs[name];
  fs[name] = (file, ...rest) => {
    fs.writeSync(2, `flushed ${paths.get(file)}\n`);
    return flush(file, ...rest);
  };
}
syncBuiltinESMExports();
