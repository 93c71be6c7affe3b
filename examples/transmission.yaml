# The wavenumbers at which a disk can fail to scatter. The exact ones start at 1.988, 2.613 (twice) and 3.227 (twice).
physics: interior-transmission
mesh:
  shape: { type: circle, center: [0, 0], radius: 0.5 }
  pattern: voronoi
  count: 500
material: { refractiveIndex: 16 }
analysis: { type: modes, count: 6 }
