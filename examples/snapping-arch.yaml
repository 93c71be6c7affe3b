# A shallow arch is pressed at its crown until it snaps through, followed by arc length.
physics: corotational
plane: stress
thickness: 10 mm
mesh:
  shape: { type: rectangle, max: [120 mm, 3 mm] }
  pattern: grid
  divisions: [120, 4]
  map: [x, y + 10 mm * sin(pi*x/(120 mm))]
material: { young: 2 GPa, poisson: 0.35 }
boundary: [{ on: [xmin, xmax], displacement: [0, 0] }]
loads: [{ at: [60 mm, 13 mm], value: [0, -1 N] }] # so the factor is the force in newtons
analysis:
  type: path
  control: arc-length
  monitor: drop
  stages: [{ to: 20 mm, steps: 25 }]
probes:
  drop: { of: -displacement.y, at: [60 mm, 10 mm] }
