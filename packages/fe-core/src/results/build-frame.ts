import { createMesh, type Field, type Mesh, type Point } from "@fissura/mesh";
import type { Frame } from "../model/frame";
import { Basis } from "../space/basis";
import type { Space } from "../space/space";
import { type CellStresses, nodalStress } from "./stress";

function vonMises(s: Float64Array, at: number): number {
  const normal = (s[at] - s[at + 1]) ** 2 + (s[at + 1] - s[at + 2]) ** 2 + (s[at + 2] - s[at]) ** 2;
  return Math.sqrt(normal / 2 + 3 * (s[at + 3] ** 2 + s[at + 4] ** 2 + s[at + 5] ** 2));
}

function fieldsOf(dimension: number, displacement: Float64Array, stress: Float64Array): Field[] {
  const equivalent = new Float64Array(stress.length / 6);
  for (let node = 0; node < equivalent.length; node++) equivalent[node] = vonMises(stress, 6 * node);
  return [
    { name: "displacement", components: dimension, values: displacement },
    { name: "stress", components: 6, values: stress },
    { name: "vonMises", components: 1, values: equivalent },
  ];
}

/** A mesh of segments, triangles or tetrahedra that share no nodes. */
export function simplexMesh(dimension: 2 | 3, simplices: readonly (readonly Point[])[], size: number): Mesh {
  const nodes = Int32Array.from({ length: simplices.length * size }, (_, node) => node);
  return createMesh(size === 2 ? "line2" : size === 3 ? "tri3" : "tet4", dimension, simplices.flat(2), nodes);
}

function firstCopies(
  { body: { dimension, nodeCount }, unknownStart }: Space,
  solution: Float64Array,
  copyStress: Float64Array,
): { displacement: Float64Array; stress: Float64Array } {
  const nodal = { displacement: new Float64Array(dimension * nodeCount), stress: new Float64Array(6 * nodeCount) };
  const { displacement, stress } = nodal;
  for (let node = 0; node < nodeCount; node++) {
    const first = unknownStart[node];
    for (let i = 0; i < dimension; i++) displacement[node * dimension + i] = solution[first + i];
    for (let k = 0, from = 6 * Math.floor(first / dimension); k < 6; k++) stress[6 * node + k] = copyStress[from + k];
  }
  return nodal;
}

/** The displacement and smoothed stress of a solution, with its cut cells in pieces so that cracks show open. */
export function buildFrame(
  space: Space,
  solution: Float64Array,
  cracks: readonly Mesh[] = [],
  known?: CellStresses,
): Frame {
  const { dimension } = space.body;
  const copyStress = nodalStress(space, solution, known);
  const stressAt = (unknown: number): number => 6 * Math.floor(unknown / dimension);
  const { displacement, stress } = firstCopies(space, solution, copyStress);

  const replacedCells = Int32Array.from(space.partition?.pieces.keys() ?? []).sort();
  const basis = new Basis(space);
  const simplices: Point[][] = [];
  const pieceDisplacement: number[] = [];
  const pieceStress: number[] = [];
  const moved = new Float64Array(dimension);
  for (const region of Array.from(replacedCells).flatMap((cell) => space.regions.get(cell) ?? [])) {
    basis.enter(region.piece.cell, region);
    const sample = (corner: Point): Point => {
      const straight = space.straight(basis.cell);
      basis.evaluate(straight.locate(corner));
      basis.displacement(solution, moved);
      pieceDisplacement.push(...moved);
      for (let k = 0; k < 6; k++) {
        let sum = 0;
        for (let a = 0; a < straight.nodeCount; a++) {
          sum += straight.values[a] * copyStress[stressAt(basis.unknowns[a * dimension]) + k];
        }
        pieceStress.push(sum);
      }
      return Array.from(basis.mapping.position.subarray(0, dimension));
    };
    for (const corners of region.simplices) simplices.push(corners.map(sample));
  }
  const pieces: Mesh = {
    ...simplexMesh(dimension, simplices, dimension + 1),
    nodeFields: fieldsOf(dimension, Float64Array.from(pieceDisplacement), Float64Array.from(pieceStress)),
  };
  return { nodeFields: fieldsOf(dimension, displacement, stress), replacedCells, pieces, cracks };
}
