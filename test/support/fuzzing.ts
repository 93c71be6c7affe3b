/** Settings for fast-check: seeded and quick, unless POLYVEM_FUZZ asks for that many times the runs on a new seed. */
export function fuzzing(runs: number) {
  const factor = Number(process.env.POLYVEM_FUZZ ?? 0);
  return factor > 0 ? { numRuns: runs * factor } : { numRuns: runs, seed: 1 };
}
