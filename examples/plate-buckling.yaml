# The web of a girder buckles under shear, in either direction.
physics: plate
mesh:
  shape: { type: rectangle, max: [2 m, 1 m] }
  pattern: hexagon
  divisions: [56, 32]
material: { young: 210 GPa, poisson: 0.3 }
thickness: 6 mm
boundary: [{ support: simple }]
analysis:
  type: buckling
  count: 4
  membraneForce: [[0, 100 kN/m], [100 kN/m, 0]]
