# Half of a chip soldered to a copper base, warped by its own heat. Each layer is meshed alone, and they are glued.
physics: thermoelasticity
plane: strain
thickness: 10 mm
mesh:
  glue:
    - { name: base, shape: { type: rectangle, max: [8 mm, 2 mm] }, pattern: voronoi, count: 700 }
    - { name: solder, shape: { type: rectangle, min: [0, 2 mm], max: [5 mm, 2.2 mm] }, divisions: [70, 3] }
    - { name: chip, shape: { type: rectangle, min: [0, 2.2 mm], max: [5 mm, 2.9 mm] }, divisions: [45, 7] }
space: { stabilization: none }
material:
  - { in: base, young: 117 GPa, poisson: 0.34, expansion: 17e-6 / K, conductivity: 390 W/(m*K) }
  - { in: solder, young: 45 GPa, poisson: 0.36, expansion: 22e-6 / K, conductivity: 58 W/(m*K) }
  - { in: chip, young: 130 GPa, poisson: 0.28, expansion: 2.6e-6 / K, conductivity: 149 W/(m*K) }
referenceTemperature: 25 degC
boundary:
  - { on: chip.ymax, flux: 100 W/cm^2 }
  - { on: base.ymin, transfer: 12000 W/(m^2*K), ambient: 25 degC }
  - { on: { where: x == 0 }, sliding: true }
  - { on: { point: [0, 0] }, displacement: [null, 0] }
probes:
  hottest: { of: temperature, reduce: max }
  cooling: { of: inflow, on: base.ymin }
  warpage: { of: displacement.y, at: [8 mm, 0] }
  solderShear: { of: stress.xy, along: [[0, 2.1 mm], [5 mm, 2.1 mm]], samples: 21 }
