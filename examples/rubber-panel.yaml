# Cook's tapered panel in rubber, clamped on the left and sheared on the right.
physics: hyperelasticity
plane: strain
mesh:
  shape: { type: polygon, points: [[0, 0], [48, 44], [48, 60], [0, 44]] }
  pattern: voronoi
  count: 200
space: { order: 2 }
material: { lambda: 100, shear: 40 }
boundary:
  - { on: { where: x == 0 }, displacement: [0, 0] }
  - { on: { where: x == 48 }, traction: [0, 4] }
analysis: { type: path, stages: [{ to: 2, steps: 8 }] } # at the factor 1, fine meshes lift the corner by 9.96
probes:
  corner: { of: displacement.y, at: [48, 60] }
