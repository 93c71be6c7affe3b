# A motor that drives a pump through a coupling and a gear: damped modes and a Campbell diagram
physics: torsion
material: { shear: 80 GPa, density: 7850 kg/m^3 }
shafts:
  - name: motor
    segments:
      - { name: motor shaft, length: 400 mm, diameter: 80 mm }
      - { name: coupling, length: 120 mm, stiffness: 60 kN*m/rad, damping: 8 N*m*s/rad }
      - { name: input shaft, length: 300 mm, diameter: 70 mm, bore: 30 mm }
    attachments:
      - { at: 0, inertia: 2.4 kg*m^2 }
      - { at: 400 mm, inertia: 0.06 kg*m^2 }
      - { at: 520 mm, inertia: 0.06 kg*m^2 }
  - name: pump
    segments:
      - { name: pump shaft, length: 700 mm, diameter: [50 mm, 40 mm] }
    attachments: [{ name: impeller, at: 700 mm, inertia: 0.12 kg*m^2 }]
gears:
  - driver: { shaft: motor, at: 820 mm, inertia: 0.3 kg*m^2 }
    driven: { shaft: pump, at: 0, inertia: 0.01 kg*m^2 }
    ratio: -72/29
modalDamping: 1 %
analysis:
  type: modes
  count: 4
  speeds: { from: 0 rpm, to: 1800 rpm }
  operating: 1480 rpm
  orders: [1, 2, { order: 5, shaft: pump }]
