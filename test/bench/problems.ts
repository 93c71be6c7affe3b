import type { Problem } from "../../src/index.js";

/** About sideᵈ unknowns on the unit square or cube. The solution is a product of sines, which is 1 at the center. */
export function poissonProblem(pattern: "grid" | "voronoi", side: number, order: number, dimension = 2) {
  const axes = ["x", "y", "z"].slice(0, dimension);
  // A Voronoi cell in the plane brings two vertices and three edges, less the 2% that collapse.
  const count = Math.round((1.02 * side ** 2) / (2 + 3 * (order - 1) + (order * (order - 1)) / 2));
  return {
    physics: "diffusion",
    mesh: {
      shape: { type: dimension === 2 ? "rectangle" : "box" },
      pattern,
      ...(pattern === "grid" ? { divisions: axes.map(() => side / order) } : { count }),
    },
    space: { order },
    source: `${dimension} * pi^2 * ${axes.map((axis) => `sin(pi * ${axis})`).join(" * ")}`,
    boundary: [{ value: 0 }],
    probes: { center: { at: axes.map(() => 0.5) } },
  } as Problem;
}
