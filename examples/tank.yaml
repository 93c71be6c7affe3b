# Water sloshing in a tank 2 m long and 0.8 m deep. Wave theory gives 0.5760, 0.8778 and 1.0815 Hz.
physics: sloshing
mesh:
  shape: { type: rectangle, max: [2 m, 0.8 m] }
  pattern: voronoi
  count: 400
space: { order: 3 }
gravity: 9.81 m/s^2
boundary: [{ on: ymax, freeSurface: true }]
analysis: { type: modes, count: 3 }
