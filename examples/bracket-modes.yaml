# The lowest modes of an aluminium bracket that is fixed to a wall.
physics: elasticity
mesh:
  shape: { type: polygon, points: [[0, 0], [12 mm, 0], [80 mm, 48 mm], [80 mm, 60 mm], [0, 60 mm]] }
  holes: { window: { type: circle, center: [24 mm, 37 mm], radius: 12 mm } }
  count: 70
  extrude: { height: 16 mm, layers: 2 }
space: { order: 2 }
material: { young: 70 GPa, poisson: 0.33, density: 2700 kg/m^3 }
boundary:
  - { on: side4, displacement: [0, 0, 0] }
analysis: { type: modes, count: 4 }
