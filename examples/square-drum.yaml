# The lowest modes of a square membrane of side π. The exact eigenvalues are 2, 5, 5, 8, 10 and 10.
physics: diffusion
mesh:
  shape: { type: rectangle, max: [pi, pi] }
  pattern: voronoi
  count: 600
space: { order: 3 }
boundary: [{ value: 0 }]
analysis: { type: modes, count: 6 }
