import { setFlagsFromString } from 'node:v8';

const VERY_MANY_FILES = 40_000;

/**
 * Node lets its heap grow to several times what is in use, which takes a vault of 100,000 notes past a gigabyte.
 * Collecting more often costs time, so only a very large vault does.
 */
export function limitHeapFor(files: number): void {
  if (files > VERY_MANY_FILES) setFlagsFromString('--heap-growing-percent=10');
}
