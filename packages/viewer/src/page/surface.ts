import { CELL_SHAPES, type CellType, type Mesh } from "@fissura/mesh";

/** Each cell as flat triangles through all its nodes, so that quadratic cells show their curved sides. */
const TRIANGLES: Partial<Record<CellType, string>> = {
  tri3: "012",
  tri6: "035 314 542 345",
  quad4: "012 023",
  quad8: "047 415 526 637 456 467",
  tet4: "021 013 123 203",
};

const EDGES: Partial<Record<CellType, string>> = {
  line2: "01",
  tri3: "01 12 20",
  tri6: "03 31 14 42 25 50",
  quad4: "01 12 23 30",
  quad8: "04 41 15 52 26 63 37 70",
  tet4: "01 12 20 03 13 23",
};

/** Lists of `width` nodes each, and the cell that each came from. */
export interface Primitives {
  readonly nodes: Int32Array;
  readonly cells: Int32Array;
}

/** A mesh as triangles and lines, with three coordinates a node. */
export interface Surface {
  readonly positions: Float64Array;
  readonly triangles: Primitives;
  readonly edges: Primitives;
}

function primitives(mesh: Mesh, table: Partial<Record<CellType, string>>, width: number): Primitives {
  const locals = CELL_SHAPES.map(({ type }) => Array.from((table[type] ?? "").replaceAll(" ", ""), Number));
  const nodes = new Int32Array(mesh.cellCodes.reduce((sum, code) => sum + locals[code].length, 0));
  const cells = new Int32Array(nodes.length / width);
  let filled = 0;
  mesh.cellCodes.forEach((code, cell) => {
    cells.fill(cell, filled / width, (filled + locals[code].length) / width);
    for (const local of locals[code]) nodes[filled++] = mesh.cellNodes[mesh.cellStart[cell] + local];
  });
  return { nodes, cells };
}

export function inThreeAxes(values: Float64Array, dimension: number): Float64Array {
  if (dimension === 3) return values;
  const padded = new Float64Array((3 * values.length) / 2);
  for (let node = 0; 2 * node < values.length; node++) {
    padded[3 * node] = values[2 * node];
    padded[3 * node + 1] = values[2 * node + 1];
  }
  return padded;
}

export function surfaceOf(mesh: Mesh): Surface {
  return {
    positions: inThreeAxes(mesh.coordinates, mesh.dimension),
    triangles: primitives(mesh, TRIANGLES, 3),
    edges: primitives(mesh, EDGES, 2),
  };
}

export function pointAt(positions: Float64Array, node: number): number[] {
  return [positions[3 * node], positions[3 * node + 1], positions[3 * node + 2]];
}

/** Twice the area of each triangle, along its normal. */
export function areaVectors({ positions: x, triangles: { nodes } }: Surface): Float64Array {
  const vectors = new Float64Array(nodes.length);
  for (let k = 0; k < nodes.length; k += 3) {
    const [a, b, c] = [3 * nodes[k], 3 * nodes[k + 1], 3 * nodes[k + 2]];
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3;
      const j = (axis + 2) % 3;
      vectors[k + axis] = (x[b + i] - x[a + i]) * (x[c + j] - x[a + j]) - (x[b + j] - x[a + j]) * (x[c + i] - x[a + i]);
    }
  }
  return vectors;
}

const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);

/** The edges that border one triangle only, or where two meet at an angle. */
export function outlineOf(surface: Surface): Primitives {
  const { nodes, cells } = surface.triangles;
  const normals = areaVectors(surface);
  const count = surface.positions.length / 3;
  const next = (k: number): number => (k % 3 === 2 ? k - 2 : k + 1);
  const open = new Map<number, number>();
  const found: number[] = [];
  for (let k = 0; k < nodes.length; k++) {
    const key = Math.min(nodes[k], nodes[next(k)]) * count + Math.max(nodes[k], nodes[next(k)]);
    const other = open.get(key);
    if (other === undefined) {
      open.set(key, k);
      continue;
    }
    open.delete(key);
    const [a, b] = [pointAt(normals, Math.floor(k / 3)), pointAt(normals, Math.floor(other / 3))];
    const dot = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    if (Math.abs(dot) < CREASE_COSINE * Math.hypot(...a) * Math.hypot(...b)) found.push(k);
  }
  const all = [...found, ...open.values()];
  return {
    nodes: Int32Array.from(all.flatMap((k) => [nodes[k], nodes[next(k)]])),
    cells: Int32Array.from(all, (k) => cells[Math.floor(k / 3)]),
  };
}

export interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly size: number;
}

export function boxOf(...clouds: readonly Float64Array[]): Box {
  const min = new Array<number>(3).fill(Number.POSITIVE_INFINITY);
  const max = new Array<number>(3).fill(Number.NEGATIVE_INFINITY);
  for (const positions of clouds) {
    for (let k = 0; k < positions.length; k++) {
      min[k % 3] = Math.min(min[k % 3], positions[k]);
      max[k % 3] = Math.max(max[k % 3], positions[k]);
    }
  }
  return { min, max, size: Math.hypot(...max.map((high, axis) => high - min[axis])) };
}
