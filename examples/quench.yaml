# A hot steel bar is dropped into oil: how its core and its skin cool over five minutes.
physics: diffusion
mesh:
  shape: { type: circle, center: [0, 0], radius: 40 mm }
  pattern: voronoi
  count: 300
space: { order: 2 }
material:
  conductivity: 35 W/(m*K)
  capacity: 4.6 MJ/(m^3*K)
boundary: [{ transfer: 1500 W/(m^2*K), ambient: 50 degC }]
analysis: { type: transient, initial: 850 degC, duration: 300 s, steps: 60 }
probes:
  core: { at: [0, 0] }
  skin: { reduce: min }
