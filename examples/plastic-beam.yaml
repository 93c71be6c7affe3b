# A steel cantilever is bent past yield and back, and traces a loop of hysteresis.
physics: corotational
plane: stress
thickness: 10 mm
mesh:
  shape: { type: rectangle, max: [120 mm, 20 mm] }
  pattern: voronoi
  count: 400
material: { young: 210 GPa, poisson: 0.3, yieldStress: 250 MPa, hardening: 2 GPa }
boundary:
  - { on: xmin, displacement: [0, 0] }
  - { on: xmax, displacement: [null, 3 mm] }
analysis:
  type: path
  stages: [{ to: 1, steps: 10 }, { to: -1, steps: 16 }]
probes:
  lift: { of: displacement.y, on: xmax, reduce: mean }
  force: { of: reaction, on: xmax }
