import type { Remeshing } from "./resolution.js";

/** The first passes go unaided: most steps need no more. */
const plainPasses = 2;
const mostMomentum = 0.9;

/**
 * Speeds up the passes by Nesterov's extrapolation, restarted whenever a pass turns back (O'Donoghue and Candès, 2015).
 * The fixed points stay the same. Unlike Anderson's mixing it is repelled by unstable ones, as the plain passes are,
 * and it also hastens a running crack.
 */
export class Momentum {
  private last: Float64Array | undefined;
  private streak = 0;

  /** The damage to try next, after a pass that led from `tried` to `found`. */
  next(tried: Float64Array, found: Float64Array): Float64Array {
    const { last = tried } = this;
    this.last = found;
    const agreement = found.reduce((sum, value, i) => sum + (value - tried[i]) * (value - last[i]), 0);
    this.streak = agreement > 0 ? this.streak + 1 : 0;
    const aided = Math.max(0, this.streak - plainPasses);
    const weight = Math.min(mostMomentum, aided / (aided + 3));
    // Beyond 1 the material would stiffen again.
    return found.map((value, i) => Math.min(Math.max(value, 1), value + weight * (value - last[i])));
  }

  /** Keeps going on a finer mesh. */
  moveTo(remeshing: Remeshing): void {
    this.last &&= remeshing.carry(this.last);
  }
}
