# How the lowest eigenvalues of a square (2, 5, 5 and 8) depend on the stabilization.
physics: diffusion
mesh: { shape: { type: rectangle, max: [pi, pi] }, pattern: voronoi, count: 400 }
boundary: [{ value: 0 }]
analysis: { type: modes, count: 4 }
sweep:
  space.factor: { from: 0.01, to: 100, samples: 9, scale: log }
