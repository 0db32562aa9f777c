import { type Body, CELL_SHAPES, createMesh, type Mesh } from "@fissura/mesh";
import { simplicesIn } from "../geometry/simplices";

/** Where a nodal field is zero: segments in a plane body and triangles in a solid one, facing the positive side. */
export interface ZeroSet {
  readonly mesh: Mesh;
  /** For each of its cells, the body's cell and the simplex of that cell in which it lies. */
  readonly cells: readonly number[];
  readonly simplices: readonly (readonly number[])[];
  /** Another nodal field of the body, at its nodes. */
  sample(values: ArrayLike<number>): Float64Array;
}

/** The cells with corners on both sides of zero. A value of `-snap` or more counts as positive. */
export function crossedCells(mesh: Mesh, values: ArrayLike<number>, snap = 0, among?: readonly number[]): number[] {
  const { cellCodes, cellStart, cellNodes } = mesh;
  const crossed: number[] = [];
  for (let index = 0, count = (among ?? cellCodes).length; index < count; index++) {
    const cell = among ? among[index] : index;
    const corners = CELL_SHAPES[cellCodes[cell]].cornerCount;
    let negative = 0;
    for (let k = 0; k < corners; k++) if (values[cellNodes[cellStart[cell] + k]] < -snap) negative++;
    if (negative > 0 && negative < corners) crossed.push(cell);
  }
  return crossed;
}

/** Marching simplices over `cells`. A node whose value is within `snap` of zero lies on the set. */
export function zeroSet(body: Body, values: ArrayLike<number>, cells: readonly number[], snap = 0): ZeroSet {
  const { dimension, nodeCount } = body;
  const numbers = new Map<number, number>();
  const [ends, shares, nodes, owners]: number[][] = [[], [], [], []];
  const simplices: (readonly number[])[] = [];
  const vertex = (below: number, above: number): number => {
    const from = values[above] <= snap ? above : below;
    const known = numbers.get(from * nodeCount + above);
    if (known !== undefined) return known;
    numbers.set(from * nodeCount + above, shares.length);
    ends.push(from, above);
    return shares.push(from === above ? 0 : values[below] / (values[below] - values[above])) - 1;
  };
  const simplicesOf = simplicesIn(body);
  for (const cell of cells) {
    for (const simplex of simplicesOf(cell)) {
      const { order, negative, odd } = sortBySign(simplex, values, snap);
      if (negative === 0 || negative > dimension) continue;
      for (const pattern of PATTERNS[dimension - 2][negative - 1]) {
        const corners = pattern.map(([below, above]) => vertex(order[below], order[above]));
        if (corners.some((corner, k) => corners.indexOf(corner) < k)) continue;
        nodes.push(...(odd ? corners.reverse() : corners));
        owners.push(cell);
        simplices.push(simplex);
      }
    }
  }
  const sample = (field: ArrayLike<number>, width = 1): Float64Array =>
    new Float64Array(width * shares.length).map((_, k) => {
      const index = Math.floor(k / width);
      const first = field[width * ends[2 * index] + (k % width)];
      return first + shares[index] * (field[width * ends[2 * index + 1] + (k % width)] - first);
    });
  const mesh = createMesh(dimension === 2 ? "line2" : "tri3", dimension, sample(body.coordinates, dimension), nodes);
  return { mesh, cells: owners, simplices, sample };
}

/** By dimension and count of negative corners, which come first: the crossed edges of each segment or triangle. */
const PATTERNS: readonly number[][][][][] = [
  ["01 02", "12 02"],
  ["01 02 03", "02 03 13,02 13 12", "03 13 23"],
].map((byCount) =>
  byCount.map((text) => text.split(",").map((cell) => cell.split(" ").map((edge) => Array.from(edge, Number)))),
);

function sortBySign(
  simplex: readonly number[],
  values: ArrayLike<number>,
  snap: number,
): { order: number[]; negative: number; odd: boolean } {
  const [below, above]: number[][] = [[], []];
  let swaps = 0;
  for (const node of simplex) {
    if (values[node] < -snap) {
      below.push(node);
      swaps += above.length;
    } else above.push(node);
  }
  return { order: below.concat(above), negative: below.length, odd: swaps % 2 === 1 };
}
