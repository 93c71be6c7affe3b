# Seepage through three layers and past a clay lens to a drain, with mixed elements: every cell balances its water.
physics: diffusion
mesh:
  shape: { type: rectangle, max: [120 m, 40 m] }
  regions:
    gravel: { type: polygon, points: [[0, 0], [120, 0], [120, 14], [0, 8]] }
    silt: { type: polygon, points: [[0, 8], [120, 14], [120, 20], [0, 16]] }
    clay: { type: ellipse, center: [60, 30], radii: [18, 6] }
  pattern: voronoi
  count: 1200
space: { family: mixed, order: 1 }
material:
  - { conductivity: 1e-4 m/s }
  - { in: gravel, conductivity: 1e-3 m/s }
  - { in: silt, conductivity: 1e-6 m/s }
  - { in: clay, conductivity: 1e-9 m/s }
loads: [{ at: [85, 5], value: -4e-4 }]
boundary:
  - { on: { where: x == 0 && y >= 16 }, value: 45 m }
  - { on: xmax, value: 40 m }
probes:
  fromLeft: { of: inflow, on: xmin }
  fromRight: { of: inflow, on: xmax }
  leftInSilt: { of: divergence, in: silt, reduce: integral }
  headUnderLens: { at: [60, 5] }
