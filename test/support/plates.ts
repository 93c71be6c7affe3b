/** A plate whose rigidity and mass per unit area are both 1. */
export const unitPlate = (poisson) => ({
  physics: "plate",
  thickness: 1,
  material: { young: 12 * (1 - poisson ** 2), poisson, density: 1 },
});
