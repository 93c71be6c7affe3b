# A clamped steel cover with a hole, under pressure and a point force.
physics: plate
mesh:
  shape: { type: rectangle, max: [600 mm, 400 mm] }
  holes: { port: { type: circle, center: [420 mm, 200 mm], radius: 60 mm } }
  pattern: voronoi
  count: 1200
material: { young: 210 GPa, poisson: 0.3 }
thickness: 8 mm
source: 0.5 bar
loads: [{ at: [200 mm, 200 mm], value: 500 N }]
boundary: [{ on: [xmin, xmax, ymin, ymax], support: clamped }]
probes:
  sag: { reduce: max }
  edgeStress: { of: vonMises, on: ymin, reduce: max }
  reaction: { of: reaction }
