import { fromTriplets } from "../sparse/triplets";

/** A seeded generator of numbers in [0, 1). */
export function randomNumbers(seed) {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Unit squares, each cut into two triangles. */
export function gridMesh(across, up) {
  const coordinates = new Float64Array(2 * (across + 1) * (up + 1));
  const cells = [];
  for (let j = 0; j <= up; j++) {
    for (let i = 0; i <= across; i++) {
      const node = j * (across + 1) + i;
      coordinates.set([i, j], 2 * node);
      if (i < across && j < up)
        cells.push([node, node + 1, node + across + 2], [node, node + across + 2, node + across + 1]);
    }
  }
  return { coordinates, cells };
}

/** Plane elasticity on triangles (λ = 1.5, μ = 1). A fixed unknown keeps only its diagonal. */
export function elasticity({ coordinates, cells }, isFixed) {
  const [rows, columns, values] = [[], [], []];
  for (const cell of cells) {
    const edge = (a, axis) => coordinates[2 * cell[(a + 2) % 3] + axis] - coordinates[2 * cell[(a + 1) % 3] + axis];
    const normals = [0, 1, 2].map((a) => [-edge(a, 1), edge(a, 0)]);
    const area = Math.abs(normals[0][0] * normals[1][1] - normals[0][1] * normals[1][0]) / 2;
    for (let p = 0; p < 6; p++) {
      for (let q = 0; q < 6; q++) {
        const [g, h, i, j] = [normals[p >> 1], normals[q >> 1], p & 1, q & 1];
        const [row, column] = [2 * cell[p >> 1] + i, 2 * cell[q >> 1] + j];
        const value = (1.5 * g[i] * h[j] + g[j] * h[i] + (i === j ? g[0] * h[0] + g[1] * h[1] : 0)) / (4 * area);
        rows.push(row);
        columns.push(column);
        values.push(row !== column && (isFixed(row) || isFixed(column)) ? 0 : value);
      }
    }
  }
  const size = coordinates.length;
  const blockStart = Int32Array.from({ length: size / 2 + 1 }, (_, node) => 2 * node);
  return { matrix: fromTriplets(size, size, rows, columns, values), layout: { blockStart, coordinates } };
}

/** A cube of `cells`³ unit cubes whose edges and diagonals are springs, held on the face x = 0. */
export function springCube(cells, stiffnessAt = () => 1) {
  const side = cells + 1;
  const coordinates = Float64Array.from(
    { length: 3 * side ** 3 },
    (_, k) => Math.floor(k / 3 / side ** (k % 3)) % side,
  );
  const [rows, columns, values] = [[], [], []];
  for (let a = 0; a < side ** 3; a++) {
    const at = coordinates.subarray(3 * a, 3 * a + 3);
    for (let way = 14; way < 27; way++) {
      const step = [(way % 3) - 1, (Math.floor(way / 3) % 3) - 1, Math.floor(way / 9) - 1];
      if (step.every(Boolean) || step.some((move, axis) => at[axis] + move < 0 || at[axis] + move > cells)) continue;
      const ends = [a, a + step[0] + side * (step[1] + side * step[2])];
      for (let k = 0; k < 36; k++) {
        const [p, q, i, j] = [k & 1, (k >> 1) & 1, (k >> 2) % 3, Math.floor(k / 12)];
        const [row, column] = [3 * ends[p] + i, 3 * ends[q] + j];
        const held = row !== column && (ends[p] % side === 0 || ends[q] % side === 0);
        rows.push(row);
        columns.push(column);
        values.push(held ? 0 : (p === q ? 1 : -1) * step[i] * step[j] * stiffnessAt(at));
      }
    }
  }
  const blockStart = Int32Array.from({ length: side ** 3 + 1 }, (_, node) => 3 * node);
  return {
    matrix: fromTriplets(3 * side ** 3, 3 * side ** 3, rows, columns, values),
    layout: { blockStart, coordinates },
  };
}
