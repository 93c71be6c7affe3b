// The slit plate of Miehe, Welschinger and Hofacker (2010), in kN and mm.
export const brittleSteel = { young: 210, poisson: 0.3, toughness: 2.7e-3, lengthScale: 0.015 };

/** A length scale that few cells resolve. */
export const coarse = { material: { ...brittleSteel, lengthScale: 0.125 } };

export const slitSquare = (n, more = {}) => ({
  shape: { type: "rectangle" },
  divisions: [n, n],
  slits: {
    notch: [
      [0, 0.5],
      [0.5, 0.5],
    ],
  },
  ...more,
});

/** Refined three times over a box, with a ring of each level around it. */
function gradedSquare(n, [left, right], [bottom, top]) {
  const refine = [1, 1 / 2, 1 / 8].map((cells) => {
    const margin = cells / n;
    const where = `x > ${left - margin} && x < ${right + margin} && y > ${bottom - margin} && y < ${top + margin}`;
    return { in: { where } };
  });
  return slitSquare(n, { refine });
}

export const tensionMesh = gradedSquare(26, [0.45, 1], [0.45, 0.55]);
export const shearMesh = gradedSquare(16, [0.44, 0.62], [0.38, 0.56]);

export const stages = (...pairs) => ({ type: "path", stages: pairs.map(([to, steps]) => ({ to, steps })) });

/** The factor is the displacement of the top. */
export const pulledPlate = (mesh, analysis, more = {}) => ({
  physics: "fracture",
  plane: "strain",
  mesh,
  material: brittleSteel,
  boundary: [
    { on: "ymin", displacement: [null, 0] },
    { on: "ymax", displacement: [null, 1] },
    { on: { point: [0, 0] }, displacement: [0, null] },
  ],
  probes: { force: { of: "reaction", on: "ymax" } },
  analysis,
  ...more,
});

export const shearedPlate = (mesh, analysis) => ({
  ...pulledPlate(mesh, analysis),
  boundary: [
    { on: ["xmin", "xmax"], displacement: [null, 0] },
    { on: "ymin", displacement: [0, 0] },
    { on: "ymax", displacement: [1, 0] },
  ],
});

export const toSeparation = stages([1e-4, 1], [5e-3, 7], [5.6e-3, 6], [7e-3, 56]);

export const adaptivePlate = (space = {}) =>
  pulledPlate(slitSquare(26), toSeparation, { space, adapt: { estimator: "damage", threshold: 0.2, levels: 3 } });

export const forceAt = ({ steps }, factor, axis = 1) =>
  steps.find((step) => Math.abs(step.factor / factor - 1) < 1e-9).probes.force[axis];

export const peakOf = ({ steps }) =>
  steps.reduce((best, step) => (step.probes.force[1] > best.probes.force[1] ? step : best));

/** The x and the y of the vertices whose damage is above 0.9. */
export function crackOf({ geometry, fields }) {
  const broken = [...fields.damage.values.keys()].filter((vertex) => fields.damage.values[vertex] > 0.9);
  return [0, 1].map((axis) => broken.map((vertex) => geometry.coordinates[2 * vertex + axis]));
}
