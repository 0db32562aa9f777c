fissura: 1
analysis: inelastic-solid
title: Ideally plastic strip with a circular hole
description: >-
  One eighth of the strip of Mosler (2010) without hardening, in kN and cm, so the whole strip carries four times this
  force. The force falls as the net section thins.
standIn: The mesh, the supports and the elongation are ours.
verify: full
model: solid
mesh: { file: perforated-strip.inp }
materials:
  - young: 70
    poisson: 0.2
    elasticity: split-neo-hooke
    plasticity: { yieldStress: 0.242 }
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
    expected: 0.605
    tolerance: 5%
    source: Closed form, the limit load of the net section in plane stress
    kind: closed-form
