fissura: 1
analysis: tls-damage
title: Rail shear with a plastic core
description: >-
  The last example of Mororó (2023), in newtons, millimetres and seconds. An epoxy core yields between stiff faces, and
  zones begin on its middle plane. They join into one cohesive crack. On subdomains:
  "mpirun -np 2 fissura run shear-plastic.yaml --solver petsc".
standIn: The sandwich's dimensions; faces that cannot damage; the epoxy's hardening curves and strengths; cells of 0.25 mm, not 0.15.
model: plane-strain
mesh:
  rectangle: { size: [12, 5], cells: [48, 20], element: tri3 }
materials:
  - { young: 376000, poisson: 0.3 }
  - on: { box: [[0, 0.5], [12, 4.5]] }
    young: 3760
    poisson: 0.3
    tensileStrength: 64.8
    compressiveStrength: 81
    criticalEnergy: 0.96
    plasticity:
      tension: { initial: 31.2, ultimate: 64.8, strain: 0.003407 }
      compression: { initial: 39, ultimate: 81, strain: 0.003407 }
      plasticPoisson: 0.39
tls:
  length: 1
  advance: 0.5
  smoothing: 1.2
  compressionDamage: { value: 0.25, frontLength: [9.28, 12.28] }
  skeleton: { stiffness: 800 }
  viscous: { viscosity: 1, rate: 0.025 }
nucleation: { on: { box: [[0, 2.25], [12, 2.75]] }, spacing: 7 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 1, y: 0 }
loading: { to: [1], steps: 50, until: { loadDrop: 0.8 } }
monitors:
  slide: { displacement: top, component: x }
  force: { reaction: top, component: x }
expect:
  - name: Force at which the core flows
    value: max(steps[*].monitors.force)
    expected: 501.9
    tolerance: 7%
    source: Closed form, √(ft fc / 3) on 12 mm², which leaves out the free ends
    kind: closed-form
  - name: Zones at the end
    value: results.zones
    expected: 1
    tolerance: 0
    source: Mororó (2023), sections 2.3.2 and 4.5.3, in which the fronts merge
    kind: described
verify: full
