import { formatNumber } from "../../base/wording.js";
import type { Gauge } from "./gauge.js";
import { added, norm } from "./vectors.js";
import type { Walk } from "./walk.js";

/** Takes a walk from one requested value to the next. It calls `onDetour` at states between that deserve a report. */
export type Control = (from: number, to: number, onDetour: () => void) => Promise<void>;

/** A step that is this much longer than the tangents at both its ends predict has left the path between them. */
const jumpRatio = 3;

export function loadControl(walk: Walk, watchesStability: boolean): Control {
  const review = (): void => warnIfUnstable(walk);
  return (from, to) =>
    walk.advance(from, to, (factor) => ({ factor, time: factor }), watchesStability ? review : undefined);
}

export function displacementControl(walk: Walk, gauge: Gauge): Control {
  return (from, to) => walk.advance(from, to, (time) => ({ time, factor: (line) => gauge.changeTo(line, time) }));
}

/** Newton's method finds equilibria that no real body would stay in, and leaps over those that it would snap through. */
function warnIfUnstable({ arena, walker: { equilibrium } }: Walk): void {
  const { values, factor, accepted, predicted, tangent } = equilibrium;
  const span = `Between the factors ${formatNumber(accepted.factor)} and ${formatNumber(factor)}`;
  if (tangent.isIndefinite()) {
    return arena.monitor.warnOnce(
      "unstable",
      `${span} the equilibrium becomes unstable: a real body would buckle. Give the shape or the loads a small ` +
        'imperfection, and use more steps or the control "arc-length".',
    );
  }
  const jumped = arena.scoped((scratch) => {
    const limit = norm(scratch, added(scratch, values, -1, accepted.values)) / jumpRatio;
    if (limit <= predicted) return false;
    return limit > Math.abs(factor - accepted.factor) * norm(scratch, equilibrium.slope(scratch));
  });
  if (!jumped) return;
  arena.monitor.warnOnce(
    "snap",
    `${span} the body moves much further than its stiffness at either suggests, so it may have snapped through. ` +
      'The control "arc-length" shows the path between.',
  );
}
