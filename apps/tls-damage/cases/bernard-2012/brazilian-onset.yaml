fissura: 1
analysis: tls-damage
title: First damage in the Brazilian test
description: >-
  The upper half of a disc under a uniform pressure on an arc of 0.25 radians, in newtons and metres, up to the first
  nucleus.
standIn: A uniform pressure stands in for the paper's loading strips.
model: plane-strain
thickness: 0.05
mesh:
  polygon:
    outline:
      [
        [0.1, 0],
        [0.099275, 0.012019],
        [0.097111, 0.023864],
        [0.093539, 0.035363],
        [0.08861, 0.046349],
        [0.082397, 0.056663],
        [0.074989, 0.066156],
        [0.066494, 0.07469],
        [0.057035, 0.08214],
        [0.046749, 0.0884],
        [0.035785, 0.093378],
        [0.024302, 0.097002],
        [0.012467, 0.09922],
        [0.006246, 0.099805],
        [0, 0.1],
        [-0.006246, 0.099805],
        [-0.012467, 0.09922],
        [-0.024302, 0.097002],
        [-0.035785, 0.093378],
        [-0.046749, 0.0884],
        [-0.057035, 0.08214],
        [-0.066494, 0.07469],
        [-0.074989, 0.066156],
        [-0.082397, 0.056663],
        [-0.08861, 0.046349],
        [-0.093539, 0.035363],
        [-0.097111, 0.023864],
        [-0.099275, 0.012019],
        [-0.1, 0],
      ]
    size: 0.012
    refine:
      - { box: [[-0.014, 0], [0.014, 0.1]], size: 0.0025 }
    element: tri6
materials:
  - { young: 36.5e9, poisson: 0.2 }
tls: { length: 0.01, criticalEnergy: 66.6 }
supports:
  - { on: { box: [[-0.1, 0], [0.1, 0]] }, y: 0 }
  - { on: { point: [0, 0.1] }, x: 0 }
loads:
  - { on: { box: [[-0.0125, 0.099], [0.0125, 0.1]] }, pressure: 1e6 }
loading: { steps: 2 }
monitors:
  force: { reaction: { box: [[-0.1, 0], [0.1, 0]] }, component: y }
expect:
  - name: Load at the first nucleus
    value: steps[1].monitors.force
    expected: 17540
    tolerance: 5%
    source: The stresses of Hondros (1959), at the point where Y is greatest
    kind: closed-form
