# A dye is carried around a bend at a Péclet number of 10,000, and stays sharp.
physics: diffusion
mesh: { shape: { type: rectangle }, pattern: voronoi, count: 1500 }
space: { order: 2 }
material: { conductivity: 1e-4, velocity: [y, -x] }
boundary:
  - { on: [xmin, ymax], value: exp(-((y - 0.6) / 0.1)^2) }
probes:
  outlet: { along: [[0, 0], [1, 0]] }
  peak: { reduce: max, on: ymin }
