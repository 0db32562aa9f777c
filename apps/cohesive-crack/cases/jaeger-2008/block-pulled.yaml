fissura: 1
analysis: cohesive-crack
title: Block pulled apart at finite strain
description: >-
  Load case A of Jäger, Steinmann and Kuhl (2008), in newtons and millimetres, on a coarser mesh. Cracks start on two
  sides and meet.
standIn: The height of the cracks, and ends that are free to contract, so that there is a closed form.
model: solid
strain: finite
mesh:
  box: { size: [1, 2, 1], cells: [3, 5, 3], element: tet4 }
materials:
  - { young: 1000, poisson: 0.3, tensileStrength: 200, fractureEnergy: 100 }
supports:
  - { on: bottom, y: 0 }
  - { on: top, y: 1 }
  - { on: left, x: 0 }
  - { on: back, z: 0 }
cracks:
  - line: [[0, 0.93, 0], [0, 0.93, 1]]
  - line: [[1, 0.93, 0], [1, 0.93, 1]]
tracking: { method: continuous, trigger: average, averagingRadius: 0.39 }
loading: { to: [0.4, 0.409, 0.42, 0.5, 0.6, 1, 2, 4], steps: [8, 1, 11, 8, 4, 8, 10, 10] }
monitors:
  force: { reaction: top, component: y }
expect:
  - name: Force at 0.1
    value: steps[*].monitors.force at steps[*].loadFactor = 0.1
    expected: 48.175
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 178.42
    tolerance: 0.5%
    source: Closed form
    kind: closed-form
  - name: Force at 0.5
    value: steps[*].monitors.force at steps[*].loadFactor = 0.5
    expected: 111.61
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Force at 0.6
    value: steps[*].monitors.force at steps[*].loadFactor = 0.6
    expected: 80.839
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Force at 1
    value: steps[*].monitors.force at steps[*].loadFactor = 1
    expected: 30.058
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Force at 2
    value: steps[*].monitors.force at steps[*].loadFactor = 2
    expected: 3.7098
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Work
    value: steps[-1].energy.external
    expected: 94.41
    tolerance: 1%
    source: Closed form
    kind: closed-form
