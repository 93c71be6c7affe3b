# Steady heat flow in a steel plate with a hot spot, cooled by air at one side.
physics: diffusion
parameters:
  power: 20 MW/m^3
  spread: 12 mm
mesh:
  shape: { type: rectangle, max: [200 mm, 100 mm] }
  pattern: voronoi
  count: 1500
space: { order: 2 }
material: { conductivity: 45 W/(m*K) }
source: power * exp(-((x - 130 mm)^2 + (y - 60 mm)^2) / spread^2)
boundary:
  - { on: xmin, value: 20 degC }
  - { on: [ymax, xmax], transfer: 250 W/(m^2*K), ambient: 20 degC }
probes:
  hottest: { reduce: max }
  intoWall: { of: inflow, on: xmin }
  intoAir: { of: inflow, on: [ymax, xmax] }
  generated: { of: power * exp(-((x - 130 mm)^2 + (y - 60 mm)^2) / spread^2), reduce: integral }
