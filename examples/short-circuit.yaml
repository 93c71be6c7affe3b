# Shaft torque in a turbine generator after a short circuit, in time
physics: torsion
material: { shear: 80 GPa, density: 7850 kg/m^3 }
parameters: { rated: 30 kN*m }
shafts:
  - segments:
      - { name: turbine shaft, length: 1.2 m, diameter: 180 mm }
      - { name: generator shaft, length: 0.9 m, diameter: 200 mm }
    attachments:
      - { at: 0, inertia: 160 kg*m^2 }
      - { at: 1.2 m, inertia: 6 kg*m^2 }
      - { at: 2.1 m, inertia: 240 kg*m^2 }
modalDamping: 1 %
loads:
  - { at: 0, value: rated }
  - { at: 2.1 m, value: "-rated * exp(-t/0.15) * (1 + 5*sin(100*pi*t) - 2.5*sin(200*pi*t))" }
analysis:
  type: transient
  duration: 0.4 s
  steps: 800
  initial: { speed: 3000 rpm, equilibrium: true }
probes:
  stress: { of: shearStress, at: 0.6 m }
