fissura: 1
analysis: tls-damage
title: Plate with three holes
description: >-
  The material of Bernard, Moës and Chevaugeon (2012) in a stand-in plate, in newtons and metres. Nothing says where
  it will crack. Damage begins on both sides of each hole, the zones merge, and the ligaments snap in turn.
standIn: The plate's dimensions and holes. The paper's stiffer upper part is left out.
model: plane-strain
mesh:
  polygon:
    outline: [[0, 0], [0.6, 0], [0.6, 0.4], [0, 0.4]]
    holes:
      - circle: { center: [0.13, 0.2], radius: 0.035 }
      - circle: { center: [0.3, 0.215], radius: 0.04 }
      - circle: { center: [0.47, 0.19], radius: 0.03 }
    size: 0.04
    refine:
      - { box: [[0, 0.145], [0.6, 0.26]], size: 0.008 }
materials:
  - { young: 36.5e9, poisson: 0.2 }
tls: { length: 0.04, criticalEnergy: 100, advance: 0.5 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 1e-5 }
loading: { until: { loadDrop: 0.99 } }
monitors:
  displacement: { displacement: top, component: y }
  force: { reaction: top, component: y }
expect:
  - name: Nuclei
    value: results.nuclei
    expected: 6
    tolerance: 0
    source: Bernard, Moës and Chevaugeon (2012), section 4
    kind: described
verify: full
