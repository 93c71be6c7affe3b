# The lowest resonances of the air in a car's cabin, seen from the side, with two seats in it.
physics: acoustics
mesh:
  shape:
    type: polygon
    points: [[0, 0], [2.6, 0], [2.6, 0.7], [2.1, 1.2], [0.9, 1.2], [0.4, 0.75], [0, 0.7]]
  holes:
    front: { type: polygon, points: [[0.7, 0.15], [1.25, 0.15], [1.4, 0.85], [1.28, 0.85], [1.15, 0.3], [0.7, 0.3]] }
    rear: { type: polygon, points: [[1.6, 0.15], [2.15, 0.15], [2.3, 0.8], [2.18, 0.8], [2.05, 0.3], [1.6, 0.3]] }
  pattern: voronoi
  count: 800
space: { order: 1 }
material: { soundSpeed: 343 m/s }
analysis: { type: modes, count: 4 }
probes:
  driversEar: { at: [1.15, 0.95] }
