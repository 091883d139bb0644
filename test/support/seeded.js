/** The options of a property test. SEED and RUNS (a multiplier) widen the search: SEED=7 RUNS=20 npm run test:unit */
export const seeded = (runs) => ({
  seed: Number(process.env.SEED ?? 20261220),
  numRuns: Math.ceil(runs * Number(process.env.RUNS ?? 1)),
});
