import fc from 'fast-check';

/** The quick size, or with KATZ_FULL=1 the full one. */
export const sized = (quick, full) => (process.env.KATZ_FULL === '1' ? full : quick);

/** Seeded numbers from 0 up to, but not including, a bound. */
export const rolls = (seed, count, bound) => fc.sample(fc.noBias(fc.nat(bound - 1)), { seed, numRuns: count });
