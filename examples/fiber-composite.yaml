# The transverse stiffness of epoxy with random three-lobed glass fibers, each of them one boundary element.
physics: elasticity
plane: strain
parameters: { side: 60 um }
mesh:
  shape: { type: rectangle, max: [side, side] }
  size: 1.5 um
  seed: 1
  inclusions:
    fibers:
      shape: { type: polar, radius: "5 um * (1 + 0.3*cos(3*theta))", segments: 48 }
      fraction: 0.25
material:
  - { young: 3.35 GPa, shear: 1.24 GPa }
  - { in: fibers, young: 74 GPa, shear: 30.8 GPa, method: bem }
analysis: { type: homogenize, boundary: periodic, mean: [0.001, 0, 0] }
# For the scatter, and the effect of the cell's size:
# sweep: { parameters.side: [40 um, 60 um, 90 um], mesh.seed: { from: 1, to: 20 } }
