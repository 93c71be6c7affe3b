# Cook's membrane, nearly incompressible, with an element that does not lock. On fine meshes the tip rises by 7.77.
physics: elasticity
plane: strain
mesh:
  shape: { type: polygon, points: [[0, 0], [48, 44], [48, 60], [0, 44]] }
  pattern: voronoi
  count: 600
space: { family: enhanced-strain, stress: ucp }
material: { young: 250, poisson: 0.4999 }
boundary:
  - { on: side3, displacement: [0, 0] }
  - { on: side1, traction: [0, 100/16] }
probes:
  tip: { of: displacement.y, at: [48, 60] }
  support: { of: reaction, on: side3 }
