# Thin cells line up with a boundary layer, where reaction outweighs diffusion.
physics: diffusion
mesh: { shape: { type: rectangle }, pattern: grid, divisions: [4, 4] }
material: { reaction: 900 }
source: 900 * x * y
boundary:
  - value: exp(-30 * x) + x * y
exact: exp(-30 * x) + x * y
adapt:
  estimator: anisotropic
  until: { unknowns: 1000 }
