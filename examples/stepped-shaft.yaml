# Torsional modes of a stepped steel shaft, clamped at its thin end (Lo Cascio and Milazzo, 2025)
physics: torsion
material: { shear: 77 GPa, density: 7900 kg/m^3 }
shafts:
  - segments:
      - { length: 60 mm, diameter: 30 mm }
      - { length: 50 mm, diameter: 35 mm }
      - { length: 50 mm, diameter: 40 mm }
      - { length: 80 mm, diameter: 50 mm }
      - { length: 70 mm, diameter: 40 mm }
    attachments: [{ at: 0, clamp: true }]
analysis: { type: modes, count: 4 }
