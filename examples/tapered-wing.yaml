# Torsional modes of a thin tapered wing, from one element (Lo Cascio and Milazzo, 2025)
# The paper states a span of 1.2 m, but its frequencies (143.344, 299.854, ... Hz) are those of 1 m.
physics: torsion
material: { shear: 26 GPa, density: 2700 kg/m^3 }
shafts:
  - segments:
      - { length: 1 m, width: [50 mm, 20 mm], height: [2.5 mm, 1.5 mm], formula: thin-strip }
    attachments: [{ at: 0, clamp: true }]
space: { order: 16 }
analysis: { type: modes, count: 4 }
