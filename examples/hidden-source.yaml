# Where is the heater? Its shape is recovered from nine readings with some noise.
physics: diffusion
mesh: { shape: { type: rectangle }, pattern: voronoi, count: 800 }
space: { order: 2 }
boundary: [{ value: 0 }]
analysis:
  type: inverse
  alpha: { noise: 0.01 }
  measurements:
    - { at: [0.25, 0.25], value: 0.10 }
    - { at: [0.50, 0.25], value: 0.20 }
    - { at: [0.75, 0.25], value: 0.18 }
    - { at: [0.25, 0.50], value: 0.20 }
    - { at: [0.50, 0.50], value: 0.50 }
    - { at: [0.75, 0.50], value: 0.52 }
    - { at: [0.25, 0.75], value: 0.18 }
    - { at: [0.50, 0.75], value: 0.52 }
    - { at: [0.75, 0.75], value: 0.62 }
probes:
  strongest: { of: source, reduce: max }
  total: { of: source, reduce: integral }
