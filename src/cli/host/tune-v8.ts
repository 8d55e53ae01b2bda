import { setFlagsFromString } from 'node:v8';

const VERY_MANY_FILES = 40_000;

const SHORT_RUN = [
  // Much of the code runs too few times to leave the interpreter.
  '--always-sparkplug',
  // Optimized code would be thrown away whenever a list that was always empty is not.
  '--no-turbo-inline-array-builtins',
  // The optimizer's threads would take as much processor time as the command, and crowd it off a small machine.
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=300',
  '--no-turbo-loop-peeling',
];

/** A command is over in seconds. Later versions of Node have other compilers, and may not know these flags. */
export function tuneForShortRun(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString(SHORT_RUN.join(' '));
}

/** The heap would grow to several times what is in use. Collecting more often costs a tenth of the time. */
export function tuneForVaultOf(files: number): void {
  if (files > VERY_MANY_FILES) setFlagsFromString('--heap-growing-percent=10');
}
