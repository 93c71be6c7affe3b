/** Groups of things that turn together, each at a fixed multiple of its group's root. */
export class Ratios {
  private readonly parents: number[];
  private readonly factors: number[];

  constructor(count: number) {
    this.parents = Array.from({ length: count }, (_, index) => index);
    this.factors = new Array<number>(count).fill(1);
  }

  root(item: number): number {
    const { parents, factors } = this;
    while (parents[parents[item]] !== parents[item]) {
      factors[item] *= factors[parents[item]];
      parents[item] = parents[parents[item]];
    }
    return parents[item];
  }

  /** The item's angle when its root's is 1. */
  factor(item: number): number {
    this.root(item);
    return this.factors[item];
  }

  /** Makes `driven` turn `ratio` times as far as `driver`. If the two are joined already, returns the ratio that they have. */
  join(driver: number, driven: number, ratio: number): number {
    const [a, b] = [this.root(driver), this.root(driven)];
    const present = this.factor(driven) / this.factor(driver);
    if (a === b) return present;
    // The lower number stays the root, so that speeds are counted from the first shaft.
    this.parents[Math.max(a, b)] = Math.min(a, b);
    this.factors[Math.max(a, b)] = a < b ? ratio / present : present / ratio;
    return ratio;
  }
}
