# Piezoelectric BaTiO3 and piezomagnetic CoFe2O4 grains, whose mix is magnetoelectric though neither of them is.
physics: piezoelectricity
parameters: { sample: 1 }
mesh: { shape: { type: box, max: [20 um, 20 um, 20 um] }, count: 40, seed: sample }
space: { stabilization: submesh, factor: 0.1 }
# The constants are those of Böhm et al. (2021), Table 2.
material:
  - orientation: { random: sample }
    crystal:
      class: 6mm
      c11: 166 GPa
      c12: 76.6 GPa
      c13: 77.5 GPa
      c33: 162 GPa
      c44: 42.9 GPa
      e31: -4.4 C/m^2
      e33: 18.6 C/m^2
      e15: 11.6 C/m^2
      eps11: 11.2 nF/m
      eps33: 12.6 nF/m
      mu11: 1.26 uH/m
      mu33: 1.26 uH/m
  - share: { fraction: 0.4, seed: sample }
    orientation: { random: sample }
    crystal:
      class: 6mm
      c11: 212.1 GPa
      c12: 74.5 GPa
      c13: 74.5 GPa
      c33: 212.1 GPa
      c44: 68.8 GPa
      q31: 580.3 N/(A*m)
      q33: -699.7 N/(A*m)
      q15: 550 N/(A*m)
      eps11: 0.08 nF/m
      eps33: 0.093 nF/m
      mu11: 157 uH/m
      mu33: 157 uH/m
analysis: { type: homogenize, mean: [0.001, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] }
# For the scatter, and the effect of β:
# sweep: { space.factor: [0.05, 0.1, 0.5, 1], parameters.sample: { from: 1, to: 10 } }
