fissura: 1
analysis: tls-damage
title: Rail shear
description: >-
  The materials of Mororó (2023) in a stand-in sandwich, in newtons and millimetres. Stiff faces shear a core. A round
  nucleus grows into one inclined crack, since damage acts in compression only once the zone is large. The crack then
  follows the faces, and slides freely.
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
  compressionDamage: { value: 0.88, frontLength: [9.28, 12.28] }
  skeleton: { stiffness: 8e4 }
  seeds:
    - { point: [7.03, 3.52], halfWidth: 0.95 }
nucleation: false
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 1, y: 0 }
loading: { steps: 500, until: { loadDrop: 0.95 } }
monitors:
  slide: { displacement: top, component: x }
  force: { reaction: top, component: x }
expect:
  - name: Junctions
    value: results.junctions
    expected: 0
    tolerance: 0
    source: One clean crack, as in Mororó (2023), section 4.5.3
    kind: described
  - name: Dissipation for each unit of crack area
    value: results.dissipatedPerArea
    expected: 43.06
    tolerance: 7%
    source: Closed form, η Yc lc
    kind: closed-form
verify: full
