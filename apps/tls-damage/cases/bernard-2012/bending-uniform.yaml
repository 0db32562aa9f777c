fissura: 1
analysis: tls-damage
title: The beam at the size of the published timing
description: >-
  The bending beam on a uniform mesh of 8,844 quadratic triangles, for 528 steps. Bernard, Moës and Chevaugeon (2012)
  timed 8,754 triangles and as many steps.
standIn: The beam's dimensions, which the paper's text does not give.
model: plane-strain
thickness: 0.1
mesh:
  rectangle: { size: [0.6, 0.15], cells: [134, 33], element: tri6 }
materials:
  - { young: 36.5e9, poisson: 0.1 }
tls: { length: 0.02, criticalEnergy: 50, advance: 0.06 }
nucleation: { on: { box: [[0.05, 0], [0.55, 0.1]] } }
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [0.6, 0] }, y: 0 }
loads:
  - { on: { box: [[0.29, 0.15], [0.31, 0.15]] }, force: [0, -1] }
loading: { steps: 528 }
monitors:
  mouth: { opening: [{ point: [0.275, 0] }, { point: [0.325, 0] }], component: x }
verify: full
