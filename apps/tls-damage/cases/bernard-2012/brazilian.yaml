fissura: 1
analysis: tls-damage
title: Brazilian test
description: >-
  The upper half of a disc under a rigid strip a quarter of its radius wide, in newtons and metres, with the material
  of Bernard, Moës and Chevaugeon (2012). Nucleation is kept away from the singular edges of the strip. A crack runs
  down the loaded diameter to the centre, with a severe snap-back.
standIn: A rigid strip stands in for the paper's, which is 50 times as stiff as the disc.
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
nucleation: { on: { box: [[-0.1, 0], [0.1, 0.08]] } }
supports:
  - { on: { box: [[-0.1, 0], [0.1, 0]] }, y: 0 }
  - { on: { box: [[-0.0125, 0.099], [0.0125, 0.1]] }, x: 0, y: -1e-5 }
loading: { steps: 150 }
monitors:
  approach: { opening: [{ box: [[-0.0125, 0.099], [0.0125, 0.1]] }, { point: [0.1, 0] }], component: y }
  force: { reaction: { box: [[-0.1, 0], [0.1, 0]] }, component: y }
expect:
  - name: Nuclei
    value: results.nuclei
    expected: 1
    tolerance: 0
    source: Bernard, Moës and Chevaugeon (2012), whose disc splits by one crack
    kind: described
verify: full
