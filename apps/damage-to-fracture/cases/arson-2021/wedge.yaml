fissura: 1
analysis: damage-to-fracture
title: Wedge splitting
description: >-
  The test of Arson, Jin and He (2021) on a stand-in block and material, in newtons and millimetres. Damage spreads ahead of
  the notch, and a cohesive crack follows behind its front.
standIn: The block, its material and its damage law, none of which the paper gives.
model: plane-stress
mesh:
  rectangle: { size: [100, 100], cells: [41, 40], element: quad4 }
materials:
  - young: 30000
    poisson: 0.2
    damage: { onsetStrain: 1e-4, softeningStrain: 1e-3, length: 5, critical: 0.1 }
    fractureEnergy: 0.1
deductDamage: false
cracks:
  - polyline: [[50, 100], [50, 50]]
supports:
  - { on: { box: [[0, 100], [45, 100]] }, x: -0.5 }
  - { on: { box: [[55, 100], [100, 100]] }, x: 0.5 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: { point: [100, 0] }, y: 0 }
loading: { to: [0.3], steps: 40 }
monitors:
  opening: { opening: [{ point: [40, 100] }, { point: [60, 100] }], component: x }
  force: { reaction: { box: [[55, 100], [100, 100]] }, component: x }
output: { every: 4 }
expect:
  - name: Path, within a cell of the line of symmetry
    value: cracks[0].polyline[*][0]
    expected: 50
    tolerance: 2.44
    source: Symmetry
    kind: closed-form
  - name: Energy of damage, under a tenth of that to crack the ligament
    value: steps[-1].monitors.damageEnergy
    expected: 0
    tolerance: 0.5
    source: Section 5.2, where it is much smaller than that of the crack
    kind: described
verify: full
