import { followPath, SolidProblem } from "@fissura/fe-core";
import { linearElastic, neoHooke, softeningCurve } from "@fissura/materials";
import { boxMesh, createBody, selectBox } from "@fissura/mesh";
import { measureSolidCracks } from "./measures";
import { solidCohesiveCracks } from "./solid-surface";

export const ELEMENTS = ["tet4", "tet10", "hex8", "wedge6", "pyramid5"];
const FREE = undefined;

export const group = (body, name) => body.groups.find((candidate) => candidate.name === name);

/** A box whose inner nodes are pushed about by `distortion`. */
export function boxBody(size, cells, element = "tet4", distortion = 0) {
  const mesh = boxMesh({ size, cells, element });
  const coordinates = mesh.coordinates.map((value, k) => {
    const point = mesh.coordinates.subarray(k - (k % 3), k - (k % 3) + 3);
    const bump = point.reduce((product, x, axis) => product * Math.sin((Math.PI * x) / size[axis]), 1);
    return value + distortion * bump * Math.sin(7 * k);
  });
  return createBody({ ...mesh, coordinates });
}

export function solidOf(
  body,
  supports,
  { young = 1000, poisson = 0.3, finite = false, strength = 200, energy = 100, ...law } = {},
) {
  const materials = [(finite ? neoHooke : linearElastic)({ young, poisson })];
  const cellMaterial = new Int32Array(body.cellCount);
  const model = { body, kind: "solid", thickness: 1, materials, cellMaterial, supports, loads: [] };
  const softening = softeningCurve({ tensileStrength: strength, fractureEnergy: energy });
  return { model, cohesive: [{ softening, ...law }] };
}

/** Pulled along y on rollers, so that it is free to contract. */
export function pulled(body, material?) {
  const supports = [
    { on: group(body, "bottom"), displacement: [FREE, 0, FREE] },
    { on: group(body, "top"), displacement: [FREE, 1, FREE] },
    { on: group(body, "left"), displacement: [0, FREE, FREE] },
    { on: group(body, "back"), displacement: [FREE, FREE, 0] },
  ];
  return solidOf(body, supports, material);
}

/** The line across the body at this x and y. */
export const row = (body, x, y) => selectBox(body, [x, y, 0], [x, y, body.bounds.max[2]]);

/** On two supports, and pushed down at the nodes nearest to the centre. */
export function beam(body, material?) {
  const [span, depth, thickness] = body.bounds.max;
  const reach = 0.51 * body.coordinates[3];
  const supports = [
    { on: row(body, 0, 0), displacement: [0, 0, 0] },
    { on: row(body, span, 0), displacement: [FREE, 0, FREE] },
    {
      on: selectBox(body, [span / 2 - reach, depth, 0], [span / 2 + reach, depth, thickness]),
      displacement: [FREE, -1, FREE],
    },
  ];
  return solidOf(body, supports, material);
}

/** A rectangle at this x, through the whole thickness. */
export const slot = (x, depth, thickness) => ({
  polygon: [
    [x, 0, 0],
    [x, depth, 0],
    [x, depth, thickness],
    [x, 0, thickness],
  ],
});

export function run(solid, cracks, loading, options = {}) {
  const problem = new SolidProblem(solidCohesiveCracks(solid, cracks, options));
  const points = Array.from(followPath(problem, loading), ({ point }) => point);
  const last = points.at(-1);
  return {
    cracks: problem.discretisation,
    ...measureSolidCracks(problem.discretisation),
    last,
    imbalance: Math.abs(1 - (last.stored + last.dissipated) / last.external),
    loadAt: (loadFactor) => points.find((point) => point.loadFactor === loadFactor).load,
  };
}

/** The unknowns of a displacement that may differ between the copies of a node. */
export function displacementOf(space, field) {
  const { coordinates, nodeCount } = space.body;
  const solution = new Float64Array(space.unknownCount);
  for (let node = 0; node < nodeCount; node++) {
    for (let copy = 0; copy < space.copyCount(node); copy++) {
      solution.set(
        field(Array.from(coordinates.subarray(3 * node, 3 * node + 3)), copy),
        space.unknownStart[node] + 3 * copy,
      );
    }
  }
  return solution;
}
