# A steel plate with a slit is pulled apart: the crack runs across in one step, and the mesh follows it.
# Units are kN and mm. The published case has lengthScale 0.015, 26 by 26 cells and steps of 2.5e-5 near the peak.
physics: fracture
plane: strain
mesh:
  shape: { type: rectangle }
  divisions: [10, 10]
  slits:
    notch: [[0, 0.5], [0.5, 0.5]]
material: { young: 210, poisson: 0.3, toughness: 2.7e-3, lengthScale: 0.05 }
boundary:
  - { on: ymin, displacement: [null, 0] }
  - { on: ymax, displacement: [null, 1] }
  - { on: { point: [0, 0] }, displacement: [0, null] }
probes:
  force: { of: reaction, on: ymax }
  opening: { of: displacement.y, at: [0, 1] }
analysis:
  type: path
  stages: [{ to: 4e-3, steps: 4 }, { to: 6.5e-3, steps: 10 }]
adapt: { estimator: damage, threshold: 0.2 }
