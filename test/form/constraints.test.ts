import { Matrix } from "ml-matrix";
import { expect, it } from "vitest";
import { Constraints, Reduction } from "../../src/form/constraints.js";
import { withArena } from "../../src/kernel/load.js";
import { fromEntries, toDense } from "../../src/linear/sparse.js";

it("resolves a chain of ties down to free and fixed unknowns", () =>
  withArena((arena) => {
    // u0 = 5, u2 = 2 u1 + u0 + 1, u3 = −u2, which leaves u1 and u4.
    const constraints = new Constraints(5);
    constraints.tie(3, [[2, -1]]);
    constraints.tie(2, [
      [1, 2],
      [0, 1],
    ]);
    constraints.fix(0);
    const reduction = new Reduction(arena, constraints);
    expect([...reduction.lift(arena, arena.reals([5, 9, 1, 0, 9])).view]).toEqual([5, 0, 6, -6, 0]);
    expect([...reduction.expand(arena, arena.reals([1, 7])).view]).toEqual([0, 1, 2, -2, 7]);
    expect([...reduction.forces(arena, arena.reals([1, 2, 3, 5, 8])).view]).toEqual([2 + 6 - 10, 8]);

    const all = [0, 1, 2, 3, 4];
    const diagonal = fromEntries(arena, 5, 5, all, all, [1, 2, 3, 4, 5]);
    expect(toDense(reduction.matrix(arena, diagonal))).toEqual(Matrix.diag([2 + 4 * 3 + 4 * 4, 5]));
  }));
