// The materials and meshes of Lo Cascio et al. and of Böhm et al. (2021).
export const glass = { young: 74, shear: 30.8 };
export const epoxy = { young: 3.35, shear: 1.24 };

export const squareCell = (angle) => 0.5 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));

/** Quadrilaterals on `rays` rays from an inclusion, which is one polygon, to an outer boundary. Both are radii by angle. */
export function rayMesh(rays, inner, outer = squareCell) {
  const steps = rays / 8;
  const at = (ray, step) => (ray % rays) + rays * step;
  const vertices = Array.from({ length: rays * (steps + 1) }, (_, k) => {
    const angle = (2 * Math.PI * (k % rays)) / rays;
    const radius = inner(angle) + (Math.floor(k / rays) / steps) * (outer(angle) - inner(angle));
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const ring = Array.from({ length: rays * steps }, (_, k) => {
    const [ray, step] = [k % rays, Math.floor(k / rays)];
    return [at(ray, step), at(ray, step + 1), at(ray + 1, step + 1), at(ray + 1, step)];
  });
  return { vertices, cells: [[...Array(rays).keys()], ...ring], groups: { fiber: { cells: [0] } } };
}

export const composite = (mesh, boundary?, fiber: object = glass, method = "bem") => ({
  physics: "elasticity",
  plane: "strain",
  mesh,
  material: [epoxy, { in: "fiber", ...fiber, method }],
  analysis: { type: "homogenize", boundary },
});

/** In GPa, C/m², N/(A m), nF/m and nH/m, which are consistent. */
export const bariumTitanate = {
  ...{ class: "6mm", c11: 166, c12: 76.6, c13: 77.5, c33: 162, c44: 42.9 },
  ...{ e31: -4.4, e33: 18.6, e15: 11.6, eps11: 11.2, eps33: 12.6, mu11: 1260, mu33: 1260 },
};
export const cobaltFerrite = {
  ...{ class: "6mm", c11: 212.1, c12: 74.5, c13: 74.5, c33: 212.1, c44: 68.8 },
  ...{ q31: 580.3, q33: -699.7, q15: 550, eps11: 0.08, eps33: 0.093, mu11: 157000, mu33: 157000 },
};
