# Vibratory torque in a four-cylinder generator set, from engine orders over a range of speeds
physics: torsion
shafts:
  - segments:
      - { name: crank 1, disk: 0.06 kg*m^2, stiffness: 900 kN*m/rad }
      - { name: crank 2, disk: 0.06 kg*m^2, stiffness: 900 kN*m/rad }
      - { name: crank 3, disk: 0.06 kg*m^2, stiffness: 900 kN*m/rad }
      - { name: crank 4, disk: 0.06 kg*m^2, stiffness: 1100 kN*m/rad }
      - { name: coupling, disk: 1.6 kg*m^2, stiffness: 18 kN*m/rad, damping: 12 N*m*s/rad }
      - { disk: 2.2 kg*m^2 }
modalDamping: 2 %
# These segments have no lengths, so "at" counts stations. The firing order is 1-3-4-2.
loads:
  - &cylinder { at: 0, order: [0.5, 2, 4, 6, 8], value: [210, 160, 70, 30, 12] }
  - { <<: *cylinder, at: 1, firingAngle: 540 deg }
  - { <<: *cylinder, at: 2, firingAngle: 180 deg }
  - { <<: *cylinder, at: 3, firingAngle: 360 deg }
analysis:
  type: harmonic
  speeds: { from: 400 rpm, to: 2400 rpm, samples: 201 }
  operating: 1500 rpm
probes:
  freeEnd: { at: 0 }
