import { indices } from "../../../base/lists.js";

interface Branch {
  readonly start: number;
  readonly end: number;
  readonly axis: number;
  readonly cut: number;
  readonly below?: Branch;
  readonly above?: Branch;
}

const leafSize = 12;

/** A k-d tree, which finds the sites in a shell around another however they are clustered. */
export class SiteTree {
  /** The sites, with near ones together. */
  readonly order: Int32Array;
  /** The sites that `gather` found, nearest first. */
  readonly found: Int32Array;
  private readonly root: Branch;
  private readonly keys: Float64Array;
  private readonly words: Int32Array;
  private count = 0;

  constructor(private readonly sites: Float64Array) {
    this.order = indices(sites.length / 3);
    this.found = new Int32Array(this.order.length);
    this.keys = new Float64Array(this.order.length);
    this.words = new Int32Array(this.keys.buffer);
    this.root = this.branch(0, this.order.length);
  }

  /** Finds the other sites whose squared distance is at least `inner` and less than `outer`. Returns how many. */
  gather(site: number, inner: number, outer: number): number {
    this.count = 0;
    this.search(this.root, site, inner, outer);
    this.keys.subarray(0, this.count).sort();
    for (let k = 0; k < this.count; k++) this.found[k] = this.words[2 * k];
    return this.count;
  }

  distanceSquared(a: number, b: number): number {
    const { sites } = this;
    const x = sites[3 * a] - sites[3 * b];
    const y = sites[3 * a + 1] - sites[3 * b + 1];
    const z = sites[3 * a + 2] - sites[3 * b + 2];
    return x * x + y * y + z * z;
  }

  private search({ start, end, axis, cut, below, above }: Branch, site: number, inner: number, outer: number): void {
    if (below && above) {
      const gap = this.sites[3 * site + axis] - cut;
      if (gap <= 0 || gap * gap < outer) this.search(below, site, inner, outer);
      if (gap >= 0 || gap * gap < outer) this.search(above, site, inner, outer);
      return;
    }
    for (let k = start; k < end; k++) {
      const other = this.order[k];
      const squared = this.distanceSquared(site, other);
      if (squared < inner || squared >= outer || other === site) continue;
      // The site's number rides in the low half of its distance, so that a native sort orders both.
      this.keys[this.count] = squared;
      this.words[2 * this.count++] = other;
    }
  }

  private branch(start: number, end: number): Branch {
    const { order, sites } = this;
    let [axis, cut, widest] = [0, 0, 0];
    for (let candidate = 0; candidate < 3 && end - start > leafSize; candidate++) {
      let [least, most] = [Infinity, -Infinity];
      for (let k = start; k < end; k++) {
        least = Math.min(least, sites[3 * order[k] + candidate]);
        most = Math.max(most, sites[3 * order[k] + candidate]);
      }
      if (most - least > widest) [axis, cut, widest] = [candidate, (least + most) / 2, most - least];
    }
    if (widest === 0) return { start, end, axis, cut, below: undefined, above: undefined };
    let middle = start;
    for (let k = start; k < end; k++) {
      const site = order[k];
      if (sites[3 * site + axis] >= cut) continue;
      order[k] = order[middle];
      order[middle++] = site;
    }
    return { start, end, axis, cut, below: this.branch(start, middle), above: this.branch(middle, end) };
  }
}
