const mesh = { shape: { type: "rectangle" }, pattern: "voronoi", count: 300, seed: 3 };

/** What every runtime solves. */
export const problems = {
  shaft: {
    physics: "torsion",
    material: { shear: "80 GPa", density: 7850 },
    shafts: [{ segments: [{ length: 1.5, diameter: 0.05 }], attachments: [{ at: 0, clamp: true }] }],
    analysis: { type: "modes", count: 3 },
  },
  field: {
    physics: "diffusion",
    mesh,
    space: { order: 2 },
    source: "2*pi^2*sin(pi*x)*sin(pi*y)",
    boundary: [{ value: 0 }],
    probes: { middle: { at: [0.5, 0.5] }, total: { reduce: "integral" } },
  },
  membrane: {
    physics: "diffusion",
    mesh,
    space: { order: 2 },
    boundary: [{ value: 0 }],
    analysis: { type: "modes", count: 4 },
  },
};

/** The field problem with about twice as many unknowns as cells. */
export function fieldProblem(count) {
  return { ...problems.field, mesh: { ...mesh, count }, space: { order: 1 } };
}

/** The numbers by which runtimes are compared. */
export function numbersOf({ unknowns, modes = [], probes }) {
  return [unknowns, ...modes.map(({ eigenvalue }) => eigenvalue), ...Object.values(probes)];
}

/** Source text for the numbers of all the problems, as the function of that name finds them. */
export function solvingAll(solve) {
  return `Promise.all(${JSON.stringify(Object.values(problems))}.map((problem) => ${solve}(problem).then(${numbersOf})))`;
}
