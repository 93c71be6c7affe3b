# Adaptivity finds the singular corner of an L-shaped region, and its estimate matches the true error.
physics: diffusion
mesh:
  shape: { type: polygon, points: [[-1, -1], [0, -1], [0, 0], [1, 0], [1, 1], [-1, 1]] }
  pattern: voronoi
  count: 40
boundary:
  - value: &corner (x^2 + y^2)^(1/3) * sin(pi/2 + 2/3 * atan2(-x - y, y - x))
exact: *corner
adapt:
  until: { estimate: 0.02 }
