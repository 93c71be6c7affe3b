# A mortar plate is pulled by two pins: the crack from its notch turns into the hole.
# The published case has a lengthScale of 0.25 mm, for which the mesh refines itself further, and goes on to 2 mm.
physics: fracture
plane: strain
thickness: 15 mm
mesh:
  shape: { type: rectangle, max: [65 mm, 120 mm] }
  holes:
    hole: { type: circle, center: [36.5 mm, 51 mm], radius: 10 mm }
    lower: { type: circle, center: [20 mm, 20 mm], radius: 5 mm }
    upper: { type: circle, center: [20 mm, 100 mm], radius: 5 mm }
  slits:
    notch: [[0, 65 mm], [10 mm, 65 mm]]
  pattern: triangle
  count: 400
material: { lambda: 1.94 GPa, shear: 2.45 GPa, toughness: 2280 J/m^2, lengthScale: 3 mm }
boundary:
  - { on: lower, displacement: [0, 0] }
  - { on: upper, displacement: [0, 1 mm] }
probes:
  force: { of: reaction, on: upper }
  pull: { of: displacement.y, on: upper, reduce: mean }
analysis:
  type: path
  stages: [{ to: 0.5, steps: 10 }]
adapt: { estimator: damage, threshold: 0.2 }
