fissura: 1
analysis: tls-damage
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
tls: { length: 0.04, criticalEnergy: 100 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 1e-5 }
loading: { until: { loadDrop: 0.99 } }
monitors:
  displacement: { displacement: top, component: y }
  force: { reaction: top, component: y }
