fissura: 1
analysis: tls-damage
title: Rail shear with damage in compression
description: >-
  The stand-in sandwich of the case "shear", with a core that damages as much in compression as in tension. The nucleus
  grows into an X, two of whose arms are compressed: the fault that Mororó (2023) shows of this choice.
standIn: The sandwich's dimensions.
model: plane-strain
mesh:
  rectangle: { size: [14, 7], cells: [70, 35], element: tri3 }
materials:
  - { young: 2.1e6, poisson: 0.3 }
  - { on: { box: [[0, 0.6], [14, 6.4]] }, young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 46.8 }
tls:
  length: 1
  spread: 2
  advance: 0.5
  smoothing: 1.2
  compressionDamage: 1
  skeleton: { stiffness: 8e4 }
  seeds:
    - { point: [7.03, 3.52], halfWidth: 0.95 }
nucleation: false
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 1, y: 0 }
loading: { steps: 30 }
monitors:
  slide: { displacement: top, component: x }
  force: { reaction: top, component: x }
expect:
  - name: Junctions of the X, which a spanning tree draws as two forks
    value: results.junctions
    expected: 2
    tolerance: 0
    source: Mororó (2023), section 4.5.3
    kind: described
verify: full
