const rangeLength = 4096;

/** Covers `count` items in short calls: a running kernel is never replaced by its optimized code. */
export function inRanges(count: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += rangeLength) work(from, Math.min(count, from + rangeLength));
}
