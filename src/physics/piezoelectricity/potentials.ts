/** The scalar fields that a solid may be coupled to. A law's variables are six strains, then three derivatives of each. */
export const potentials = [
  {
    name: "potential",
    unit: "V",
    field: { name: "electricField", unit: "V/m" },
    flux: { name: "electricDisplacement", unit: "C/m^2" },
    /** An electrode holds the charge whose flux enters the body. */
    total: { name: "charge", unit: "C", sign: -1 },
    tensor: "permittivity",
    coupling: "piezoelectric",
    variables: [6, 7, 8],
  },
  {
    name: "magneticPotential",
    unit: "A",
    field: { name: "magneticField", unit: "A/m" },
    flux: { name: "magneticFluxDensity", unit: "T" },
    total: { name: "magneticFlux", unit: "Wb", sign: 1 },
    tensor: "permeability",
    coupling: "piezomagnetic",
    variables: [9, 10, 11],
  },
] as const;

export type Potential = (typeof potentials)[number];

export const strainVariables = [0, 1, 2, 3, 4, 5];
export const magnetoelectricUnit = "s/m";
