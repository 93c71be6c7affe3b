# The top of a plate with a slit slides sideways: only tension cracks it, so the crack curves down to the right.
# Units are kN and mm. The published case has lengthScale 0.015, 26 by 26 cells and steps of 2e-4.
physics: fracture
plane: strain
mesh:
  shape: { type: rectangle }
  divisions: [10, 10]
  slits:
    notch: [[0, 0.5], [0.5, 0.5]]
material: { young: 210, poisson: 0.3, toughness: 2.7e-3, lengthScale: 0.05 }
boundary:
  - { on: [xmin, xmax], displacement: [null, 0] }
  - { on: ymin, displacement: [0, 0] }
  - { on: ymax, displacement: [1, 0] }
probes:
  force: { of: reaction, on: ymax }
  slide: { of: displacement.x, at: [0, 1] }
analysis:
  type: path
  stages: [{ to: 8e-3, steps: 4 }, { to: 0.012, steps: 8 }]
adapt: { estimator: damage, threshold: 0.2 }
