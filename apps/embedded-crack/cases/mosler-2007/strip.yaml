fissura: 1
analysis: embedded-crack
title: Strip with a hole and a tracked slip band
description: The strip of Mosler (2007), as a quarter. Units are kN and cm.
standIn: The sizes, 36 by 20 with a hole of 10, and the steel of the bar, since the text has neither.
formulation: return-mapping
model: plane-stress
thickness: 0.1
mesh: { file: strip.geo }
materials:
  - {
      young: 20690,
      poisson: 0.29,
      tensileStrength: 45,
      fractureEnergy: 5.0625,
      softening: linear,
      yieldSurface: sliding,
    }
supports:
  - { on: left, x: 0 }
  - { on: bottom, y: 0 }
  - { on: top, y: 1 }
monitors:
  force: { reaction: top, component: y }
  stretch: { displacement: top, component: y }
loading: { to: [0.12], steps: 48 }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 45
    tolerance: 5%
    source: Half the limit load of a band that does not soften, 2 σy t (B − D)
    kind: closed-form
