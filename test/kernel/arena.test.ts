import { describe, expect, it } from "vitest";
import { withArena } from "../../src/kernel/load.js";

describe("the arena", () => {
  it("passes blocks to kernels", () =>
    withArena((arena) => {
      const x = arena.reals([1, 2, 3, 4, 5]);
      const y = arena.reals([1, 1, 1, 1, 1]);
      arena.kernels.addScaled(5, 2, x, y);
      expect([...y.view]).toEqual([3, 5, 7, 9, 11]);
      expect(arena.kernels.dot(3, x.part(2), y)).toBe(3 * 3 + 4 * 5 + 5 * 7);
    }));

  it("hands out released memory again, as zeros", () =>
    withArena((arena) => {
      const address = arena.scoped((scratch) => scratch.reals([1, 2, 3]).address);
      const again = arena.reals(3);
      expect(again.address).toBe(address);
      expect([...again.view]).toEqual([0, 0, 0]);
    }));

  it("joins neighbouring gaps, whatever the order of release", () =>
    withArena((arena) => {
      const children = [arena.child(), arena.child(), arena.child()];
      const [first] = children.map((child) => child.reals(1000));
      arena.reals(1);
      for (const index of [0, 2, 1]) children[index].release();
      expect(arena.reals(3000).address).toBe(first.address);
    }));

  it("keeps contents when the memory grows, and can copy its own blocks", () =>
    withArena((arena) => {
      const kept = arena.integers([7, 8]);
      arena.reals(2_000_000);
      expect([...arena.integers(kept.view).view]).toEqual([7, 8]);
    }));

  it("refuses more than 4 GiB", async () => {
    await expect(withArena((arena) => arena.reals(2 ** 29))).rejects.toMatchObject({ code: "limit" });
  });

  it("gives overlapping calls their own memory", async () => {
    const keep = (value: number) =>
      withArena(async (arena) => {
        const block = arena.reals([value]);
        await new Promise((resume) => setTimeout(resume));
        return block.view[0];
      });
    expect(await Promise.all([keep(1), keep(2), keep(3)])).toEqual([1, 2, 3]);
  });
});
