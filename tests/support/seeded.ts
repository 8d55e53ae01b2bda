/** Quick and always the same under `npm test`. `npm run fuzz` sets a seed and many more runs. */
export const seeded = (runs) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: runs * Number(process.env.FUZZ_FACTOR ?? 1),
});
