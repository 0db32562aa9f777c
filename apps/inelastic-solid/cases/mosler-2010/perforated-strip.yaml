fissura: 1
analysis: inelastic-solid
title: Strip with a circular hole
description: >-
  One eighth of the strip of Mosler (2010), 36 by 20 by 1 cm with a hole of 10, in kN and cm, so the whole strip
  carries four times this force. The material is model I; the paper's other hardening variants are
  "law: center-configuration", and "law: linear" without b.
standIn: The mesh, the supports and the elongation are ours.
verify: full
model: solid
mesh: { file: perforated-strip.inp }
materials:
  - young: 70
    poisson: 0.2
    plasticity:
      yieldStress: 0.242
      kinematic: { law: armstrong-frederick, c: 0.163299, b: 1 }
supports:
  - { on: { box: [[0, 0, 0], [0, 18, 0.5]] }, x: 0 }
  - { on: { box: [[0, 0, 0], [10, 0, 0.5]] }, y: 0 }
  - { on: { box: [[0, 0, 0], [10, 18, 0]] }, z: 0 }
  - { on: { box: [[0, 18, 0], [10, 18, 0.5]] }, y: 1 }
loading: { to: [1], steps: 50, tolerance: 0.000001 }
monitors:
  force: { reaction: { box: [[0, 18, 0], [10, 18, 0.5]] }, component: y }
  elongation: { displacement: { box: [[0, 18, 0], [10, 18, 0.5]] }, component: y }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 0.652
    tolerance: 0.047
    source: Slight hardening keeps it between the net section's limit loads in plane stress and plane strain, 0.605 and 0.699
    kind: closed-form
