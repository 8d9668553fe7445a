import fc from 'fast-check';

// Property tests repeat exactly. `npm run fuzz` sets another seed and more runs.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 20261221), numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
