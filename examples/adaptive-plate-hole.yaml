# A quarter of a steel plate with a hole: adaptivity finds the stress concentration, about 3 times the load.
physics: elasticity
plane: stress
mesh:
  shape: { type: rectangle, max: [200 mm, 200 mm] }
  holes: { hole: { type: circle, center: [0, 0], radius: 10 mm } }
  pattern: voronoi
  count: 80
material: { young: 210 GPa, poisson: 0.3 }
boundary:
  - { on: xmin, displacement: [0, null] }
  - { on: ymin, displacement: [null, 0] }
  - { on: xmax, traction: [100 MPa, 0] }
probes:
  peak: { of: recoveredStress.xx, at: [0, 10 mm] }
adapt:
  until: { unknowns: 2000 }
