# Chladni's figures: the modes of a free square plate of brass. The exact frequencies start at 50.8, 73.9 and 91.6 Hz.
physics: plate
mesh:
  shape: { type: rectangle, max: [300 mm, 300 mm] }
  pattern: voronoi
  count: 1000
material: { young: 105 GPa, poisson: 0.3, density: 8450 kg/m^3 }
thickness: 2 mm
analysis: { type: modes, count: 9 }
