fissura: 1
analysis: crack-kinematics
title: An inclined edge crack that kinks
description: >-
  Section 2.3.1 of Le Cren, Martin, Massin and Moës: one increment, at the angle of largest hoop stress for the
  stress intensity factors that the paper prints.
standIn: The crack's mouth at z = 7, which the text does not give.
method: level-sets
mesh:
  box: { size: [1, 8, 18], cells: [4, 28, 60], element: tet4 }
cracks:
  - polygon: [[0, 0, 7], [1, 0, 7], [1, 2, 9], [0, 2, 9]]
growth:
  steps: 1
  increment: 0.4
  angle: 360 / pi * atan(-2 * 1.38547 / (2.7275 + sqrt(2.7275^2 + 8 * 1.38547^2)))
  radius: 2.31
expect:
  - name: y of the new front
    value: steps[1].monitors.frontY
    expected: 2.39879
    tolerance: 0.014
    source: Eqs 4 to 6 with the paper's KI = 2.72750 and KII = 1.38547
    kind: closed-form
  - name: z of the new front
    value: steps[1].monitors.frontZ
    expected: 9.03107
    tolerance: 0.014
    source: Eqs 4 to 6 with the paper's KI = 2.72750 and KII = 1.38547
    kind: closed-form
  - name: One front
    value: steps[1].monitors.fronts
    expected: 1
    tolerance: 0
    source: A through crack
    kind: closed-form
