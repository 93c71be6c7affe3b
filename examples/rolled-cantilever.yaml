# A steel strip is rolled into a ring by a couple that turns with its end.
physics: corotational
plane: stress
thickness: 20 mm
parameters: { length: 200 mm, depth: 4 mm, young: 210 GPa }
mesh:
  shape: { type: rectangle, min: [0, -depth/2], max: [length, depth/2] }
  pattern: grid
  divisions: [100, 2]
space: { factor: 0.4 } # with this much stabilization, a square cell bends exactly
material: { young: young, poisson: 0 }
boundary:
  - { on: xmin, displacement: [0, 0] }
  - { on: xmax, pressure: 2*pi*young*y/length, follower: true }
analysis: { type: path, stages: [{ to: 1, steps: 20 }] }
probes:
  end: { at: [length, 0] }
