// Random drawings and boxes. Most numbers are multiples of 1/8, so that outlines often touch and share stretches.
import fc from "fast-check";
import type { GeneratorInput } from "../../../src/mesh/generate/index.js";
import type { PlaneShape } from "../../../src/mesh/generate/schema.js";

/** A longer search: `PROPERTY_RUNS=5000 PROPERTY_SEED=7 npx vitest run test/mesh/generate/properties --testTimeout=0` */
export function runs(usual: number) {
  const { PROPERTY_RUNS, PROPERTY_SEED } = process.env;
  return { numRuns: Number(PROPERTY_RUNS ?? usual), seed: Number(PROPERTY_SEED ?? 1), endOnFailure: true };
}

const steps = (least: number, most: number, step: number) =>
  fc.noBias(fc.integer({ min: Math.round(least / step), max: Math.round(most / step) })).map((k) => k * step);
const between = (least: number, most: number) =>
  fc.oneof(steps(least, most, 1 / 8), steps(least, most, 1 / 8), steps(least, most, 1e-6));
const pair = (least: number, most: number) => fc.tuple(between(least, most), between(least, most));

const placement = {
  scale: fc.constantFrom(1, 1e-6, 3.7e-4, 0.1, 25, 1e6),
  offset: fc.tuple(...[0, 1, 2].map(() => fc.constantFrom(0, 0, -0.3, 17, -1e3, 1e5))),
  seed: fc.nat(1000),
};

function figures(center: fc.Arbitrary<number[]>, least: number, most: number) {
  return fc
    .record({
      type: fc.constantFrom("rectangle", "polygon", "circle", "ellipse", "polar"),
      center,
      radii: pair(least, most),
      angle: fc.constantFrom(0, 0.4, 2),
      segments: fc.constantFrom(undefined, undefined, 3, 8, 40),
      spikes: fc.array(between(0.25, 1), { minLength: 3, maxLength: 12 }),
    })
    .map((figure) => ({ ...figure, curved: !figure.segments && !["rectangle", "polygon"].includes(figure.type) }));
}

const inner = fc.array(figures(pair(0, 1), 0.125, 0.375), { maxLength: 3 });

export const drawings = fc.record({
  ...placement,
  shape: figures(fc.constant([0.5, 0.5]), 0.5, 0.625),
  holes: inner,
  regions: inner,
  slits: fc.array(fc.array(pair(0, 1), { minLength: 2, maxLength: 3 }), { maxLength: 2 }),
  pattern: fc.constantFrom("voronoi" as const, "voronoi" as const, "triangle" as const),
  count: fc.oneof(steps(1, 30, 1), steps(30, 300, 1)),
  relax: fc.constantFrom(undefined, 0, 3),
  graded: fc.boolean(),
});

export const boxes = fc.record({
  ...placement,
  sides: fc.tuple(between(0.25, 2), between(0.25, 2), between(0.25, 2)),
  count: steps(1, 40, 1),
  relax: fc.constantFrom(0, 2),
  periodic: fc.boolean(),
  lattice: fc.option(fc.uniqueArray(steps(0, 63, 1), { minLength: 1, maxLength: 64, size: "max" }), { freq: 2 }),
});

type Drawing<T> = T extends fc.Arbitrary<infer Value> ? Value : never;
export type Drawn = Drawing<typeof drawings>;
export type Figure = Drawn["shape"];

/** The corners of a figure, or many points along it. */
export function polygonOf({ type, center: [x, y], radii: [a, b], angle, segments = 720, spikes }: Figure) {
  if (type === "rectangle")
    return [
      [x - a, y - b],
      [x + a, y - b],
      [x + a, y + b],
      [x - a, y + b],
    ];
  const corners = type === "polygon" ? spikes.length : segments;
  const tilt = type === "circle" ? 0 : angle;
  return Array.from({ length: corners }, (_, k) => {
    const theta = (2 * Math.PI * k) / corners;
    const factor = type === "polygon" ? spikes[k] : type === "polar" ? 1 + 0.3 * Math.cos(3 * theta) : 1;
    const [u, v] = [factor * a * Math.cos(theta), factor * (type === "ellipse" ? b : a) * Math.sin(theta)];
    return [x + u * Math.cos(tilt) - v * Math.sin(tilt), y + u * Math.sin(tilt) + v * Math.cos(tilt)];
  });
}

export function toInput(drawn: Drawn): GeneratorInput {
  const { scale, offset, pattern, count, seed } = drawn;
  const place = (point: number[]) => point.map((value, axis) => scale * (value + offset[axis]));
  const toShape = (figure: Figure): PlaneShape => {
    const { type, angle, segments } = figure;
    const [points, center] = [polygonOf(figure).map(place), place(figure.center)];
    const radii = figure.radii.map((radius) => scale * radius);
    if (type === "rectangle") return { type, min: points[0], max: points[2] };
    if (type === "polygon") return { type, points: seed % 2 ? points : points.reverse() };
    if (type === "circle") return { type, center, radius: radii[0], segments };
    if (type === "ellipse") return { type, center, radii, angle, segments };
    return { type: "polar", center, radius: `${radii[0]} * (1 + 0.3*cos(3*theta))`, angle, segments };
  };
  const named = <T, U>(name: string, list: T[], convert: (item: T) => U) =>
    Object.fromEntries(list.map((item, k) => [name + k, convert(item)]));
  return {
    shape: toShape(drawn.shape),
    holes: named("hole", drawn.holes, toShape),
    regions: named("region", drawn.regions, toShape),
    slits: named("slit", drawn.slits, (points) => points.map(place)),
    size: drawn.graded ? `${0.1 * scale} + abs(x - (${place([0.4, 0])[0]}))` : undefined,
    relax: pattern === "voronoi" ? drawn.relax : undefined,
    ...{ pattern, count, seed },
  };
}

export function toBoxInput({
  scale,
  offset,
  sides,
  count,
  seed,
  relax,
  periodic,
  lattice,
}: Drawing<typeof boxes>): GeneratorInput {
  const place = (shares: number[]) => shares.map((share, axis) => scale * (offset[axis] + share * sides[axis]));
  const seeds = lattice?.map((k) => place([k % 4, (k >> 2) % 4, k >> 4].map((step) => (step + (seed % 2) / 2) / 4)));
  const shape = { type: "box" as const, min: place([0, 0, 0]), max: place([1, 1, 1]) };
  return { shape, relax, periodic, ...(seeds ? { seeds } : { count, seed }) };
}
