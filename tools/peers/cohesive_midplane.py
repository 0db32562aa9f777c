"""A notched beam in three-point bending, in plane stress, with exponential softening on its meshed midplane.

It shares no code with Fissura, and gives the references of the bundled cases that name it.

Usage: /usr/bin/python3 cohesive_midplane.py LENGTH SPAN DEPTH NOTCH THICKNESS PLATEN E NU FT GF MOUTH ROWS
Prints one JSON line of [mouth opening, deflection, force], up to the opening MOUTH, with ROWS cells in the ligament.
"""

import json
import sys

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

length, span, depth, notch, thickness, platen, young, poisson, strength, energy, mouth = map(float, sys.argv[1:12])
rows = int(sys.argv[12])
size = (depth - notch) / rows
ys = np.r_[np.linspace(0, notch, rows // 2 + 1)[:-1], np.linspace(notch, depth, rows + 1)]
graded = np.cumsum(np.minimum(size * 1.1 ** np.arange(200), depth / 20))
inner = np.r_[0, graded[graded < span / 2 - depth / 40], span / 2]
xs = np.r_[inner, np.linspace(span / 2, length / 2, 7)[1:]]
node = np.arange(len(xs) * len(ys)).reshape(len(xs), len(ys))

moduli = young / (1 - poisson**2) * np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])
signs = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
blocks, unknowns = [], []
for i, width in enumerate(np.diff(xs)):
    for j, height in enumerate(np.diff(ys)):
        block = np.zeros((8, 8))
        for s, t in signs / np.sqrt(3):
            strains = np.zeros((3, 8))
            strains[0, 0::2] = strains[2, 1::2] = signs[:, 0] * (1 + signs[:, 1] * t) / (2 * width)
            strains[1, 1::2] = strains[2, 0::2] = signs[:, 1] * (1 + signs[:, 0] * s) / (2 * height)
            block += strains.T @ moduli @ strains * width * height * thickness / 4
        blocks.append(block)
        corners = [node[i, j], node[i + 1, j], node[i + 1, j + 1], node[i, j + 1]]
        unknowns.append([2 * corner + axis for corner in corners for axis in (0, 1)])
unknowns = np.array(unknowns)
stiffness = coo_matrix((np.ravel(blocks), (np.repeat(unknowns, 8, 1).ravel(), np.tile(unknowns, 8).ravel()))).tocsc()

# The half beam is condensed to the ligament, the mouth and the top under the platen, which moves as one.
ligament = 2 * node[0, rows // 2 :]
top = 2 * node[xs <= platen / 2, -1] + 1
kept = np.r_[ligament, 2 * node[0, 0], top]
rest = np.setdiff1d(np.arange(2 * node.size), np.r_[kept, 2 * node[len(inner) - 1, 0] + 1])
coupling = stiffness[rest][:, kept].toarray()
condensed = stiffness[kept][:, kept].toarray() - coupling.T @ splu(stiffness[rest][:, rest]).solve(coupling)
count = rows + 1
tie = np.eye(count + 2)[np.minimum(np.arange(len(kept)), count + 1)]
condensed = tie.T @ condensed @ tie
areas = thickness * size * np.r_[0.5, np.ones(rows - 1), 0.5]

moved, opened, curve = np.zeros(count + 2), np.zeros(count, bool), []
for level in np.linspace(0, mouth, 401)[1:]:
    moved[count] = level / 2
    while True:
        free, balanced = np.r_[opened, False, True], np.r_[opened, True, False]
        for _ in range(20):
            pull = areas * strength * np.exp(-2 * moved[:count] * strength / energy)
            tangent = condensed + np.diag(np.r_[-2 * pull * strength / energy, 0, 0])
            residual = condensed @ moved + np.r_[pull, 0, 0]
            moved[free] -= np.linalg.solve(tangent[balanced][:, free], residual[balanced])
        forces = condensed @ moved
        cracks = ~opened & (-forces[:count] > areas * strength)
        if not cracks.any():
            break
        opened[np.argmax(cracks)] = True
    curve.append([level, -moved[-1], -2 * forces[-1]])
print(json.dumps(curve))
