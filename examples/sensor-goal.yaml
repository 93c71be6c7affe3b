# The temperature at one sensor to a given accuracy: the mesh is refined only where it matters to that number.
physics: diffusion
mesh:
  shape: { type: polygon, points: [[-1, -1], [0, -1], [0, 0], [1, 0], [1, 1], [-1, 1]] }
  pattern: voronoi
  count: 30
space: { family: bem, order: 2 }
source: 1
boundary: [{ value: 0 }]
probes:
  sensor: { at: [0.5, 0.5] }
adapt:
  estimator: goal
  goal: sensor
  until: { estimate: 1e-5 }
