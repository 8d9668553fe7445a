import fc from 'fast-check';

// Property tests repeat exactly. `npm run fuzz` sets another seed and more runs.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 20261221), numRuns: Number(process.env.FUZZ_RUNS ?? 100) });

/** The options of a property that runs `count` times in place of 100, and as many times more under `npm run fuzz`. */
export function runs(count) {
  return { numRuns: Math.ceil((count * fc.readConfigureGlobal().numRuns) / 100) };
}
