import { setFlagsFromString } from 'node:v8';

const VERY_MANY_FILES = 40_000;

/**
 * A command is over in seconds. On Node 20 the optimizing compiler would spend as long again on inlining, and
 * start anew whenever a list that was always empty is not. Later versions have other compilers and flags.
 */
export function tuneForShortRun(): void {
  if (process.versions.node.startsWith('20.'))
    setFlagsFromString(
      '--no-turbo-inline-array-builtins --no-turbo-loop-peeling --max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=300',
    );
}

/** The heap would grow to several times what is in use. Collecting more often costs a tenth of the time. */
export function tuneForVaultOf(files: number): void {
  if (files > VERY_MANY_FILES) setFlagsFromString('--heap-growing-percent=10');
}
