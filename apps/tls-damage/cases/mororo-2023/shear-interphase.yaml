fissura: 1
analysis: tls-damage
title: Rail shear with an interphase
description: >-
  The stand-in sandwich of the case "shear", in the first version of the method, which has no skeleton. A sheared band
  has a compressive principal strain and goes on carrying load. The interphase layers along the faces let it slide.
standIn: The sandwich's dimensions, an elastic core, and our reading of the interphase law.
model: plane-strain
mesh:
  rectangle: { size: [14, 7], cells: [70, 35], element: tri3 }
materials:
  - { young: 2.1e6, poisson: 0.3 }
  - { on: { box: [[0, 0.6], [14, 6.4]] }, young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 46.8 }
  - {
      on: { box: [[0, 0.6], [14, 1.8]] },
      young: 7000,
      poisson: 0.3,
      tensileStrength: 79,
      criticalEnergy: 46.8,
      interphase: [0, 1],
    }
  - {
      on: { box: [[0, 5.2], [14, 6.4]] },
      young: 7000,
      poisson: 0.3,
      tensileStrength: 79,
      criticalEnergy: 46.8,
      interphase: [0, 1],
    }
tls:
  length: 1
  spread: 2
  advance: 0.5
  smoothing: 1.2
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
  - name: Force at the end
    value: steps[-1].monitors.force
    expected: 0
    tolerance: 250
    source: Free sliding, as in Mororó (2023), section 2.3.2; the tolerance is 5% of the peak
    kind: described
verify: full
