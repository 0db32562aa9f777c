fissura: 1
analysis: tls-damage
title: Notched plate in shear
description: >-
  The second parallel example of Mororó (2023), in newtons, millimetres and seconds. The upper half of the left edge of an
  epoxy plate is pushed in, and the lower half is held, so the notch is in pure mode II. Work against the viscosity is
  not counted as dissipated. On subdomains: "mpirun -np 2 fissura run notched-shear.yaml --solver petsc".
standIn: The plate, its notch and the held edge; the epoxy's hardening curves and strengths.
model: plane-strain
mesh:
  polygon:
    outline: [[0, -40], [80, -40], [80, 40], [0, 40], [0, 0.25], [39.5, 0.25], [40, 0], [39.5, -0.25], [0, -0.25]]
    size: 5
    refine:
      - { box: [[37, -14], [44, 2]], size: 0.4 }
materials:
  - young: 3760
    poisson: 0.3
    tensileStrength: 64.8
    compressiveStrength: 81
    fractureEnergy: 0.9
    plasticity:
      tension: { initial: 31.2, ultimate: 64.8, strain: 0.003407 }
      compression: { initial: 39, ultimate: 81, strain: 0.003407 }
      plasticPoisson: 0.39
tls:
  length: 2
  advance: 0.5
  viscous: { viscosity: 5, rate: 0.05 }
nucleation: { on: { box: [[39, -1], [41, 1]] } }
supports:
  - { on: { box: [[0, -40], [0, -0.25]] }, x: 0, y: 0 }
  - { on: { box: [[0, 0.25], [0, 40]] }, x: 1, y: 0 }
loading: { to: [1.4], steps: 28 }
monitors:
  push: { displacement: { box: [[0, 0.25], [0, 40]] }, component: x }
  force: { reaction: { box: [[0, 0.25], [0, 40]] }, component: x }
expect:
  - name: Highest point of the crack
    value: max(cracks[*].polyline[*][1])
    expected: 0
    tolerance: 0.5
    source: The field of mode II, which is tensile only below the notch
    kind: closed-form
  - name: Zones at the end
    value: results.zones
    expected: 1
    tolerance: 0
    source: Mororó (2023), section 3.4.2, which has one crack
    kind: described
verify: full
