// Loaded before the command. Kills the process at the KILL_AT-th change to the disk, half way through if it is a write.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let changes = 0;
const { writeSync } = fs;
for (const name of [
  'writeSync',
  'writeFileSync',
  'ftruncateSync',
  'futimesSync',
  'renameSync',
  'unlinkSync',
  'mkdirSync',
]) {
  const original = fs[name];
  fs[name] = (...args) => {
    const [file, data] = args;
    if (++changes !== Number(process.env.KILL_AT)) return original(...args);
    if (name.startsWith('write'))
      writeSync(file, Buffer.from(data), 0, data.length >> 1, name === 'writeSync' ? 0 : null);
    process.kill(process.pid, 'SIGKILL');
  };
}
syncBuiltinESMExports();
process.on('exit', () => writeSync(2, `changes: ${changes}\n`));
