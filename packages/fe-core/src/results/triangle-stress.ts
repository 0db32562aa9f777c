import { initialTangents } from "../assembly/elasticity";
import type { Space } from "../space/space";

/** Rows of a tangent for xx, yy, zz and xy. */
const ROWS = [0, 4, 8, 1];

/**
 * Adds the stress of plain, linear elastic tri3 cells of a plane model to the sums of `nodalStress`, without the
 * general basis, which would cost a growth step a tenth of its time. Returns the flags of the cells that it covered.
 */
export function addTriangleStresses(
  space: Space,
  u: Float64Array,
  sums: Float64Array,
  volumes: Float64Array,
): Uint8Array {
  const { kind, thickness, materials, cellMaterial } = space.model;
  const { cellCount, cellStart, cellNodes, coordinates: x } = space.body;
  const covered = new Uint8Array(cellCount);
  if (kind !== "plane-strain" && kind !== "plane-stress") return covered;
  for (let cell = 0; cell < cellCount; cell++) {
    covered[cell] = cellStart[cell + 1] - cellStart[cell] === 3 && materials[cellMaterial[cell]].linear ? 1 : 0;
  }
  for (const cell of space.regions.keys()) covered[cell] = 0;
  const tangents = initialTangents(space.model);
  const { unknownStart } = space;
  for (let cell = 0; cell < cellCount; cell++) {
    if (!covered[cell]) continue;
    const a = cellNodes[cellStart[cell]];
    const b = cellNodes[cellStart[cell] + 1];
    const c = cellNodes[cellStart[cell] + 2];
    const bx = x[2 * b] - x[2 * a];
    const by = x[2 * b + 1] - x[2 * a + 1];
    const cx = x[2 * c] - x[2 * a];
    const cy = x[2 * c + 1] - x[2 * a + 1];
    const first = unknownStart[a];
    const second = unknownStart[b];
    const third = unknownStart[c];
    // The displacement gradient times twice the area.
    const xx = (u[second] - u[first]) * cy - (u[third] - u[first]) * by;
    const xy = (u[third] - u[first]) * bx - (u[second] - u[first]) * cx;
    const yx = (u[second + 1] - u[first + 1]) * cy - (u[third + 1] - u[first + 1]) * by;
    const yy = (u[third + 1] - u[first + 1]) * bx - (u[second + 1] - u[first + 1]) * cx;
    const tangent = tangents[cellMaterial[cell]];
    for (let k = 0; k < 4; k++) {
      const row = 9 * ROWS[k];
      const weighted =
        (thickness / 2) * (tangent[row] * xx + tangent[row + 1] * xy + tangent[row + 3] * yx + tangent[row + 4] * yy);
      sums[6 * (first >> 1) + k] += weighted;
      sums[6 * (second >> 1) + k] += weighted;
      sums[6 * (third >> 1) + k] += weighted;
    }
    const volume = (thickness / 2) * (bx * cy - by * cx);
    volumes[first >> 1] += volume;
    volumes[second >> 1] += volume;
    volumes[third >> 1] += volume;
  }
  return covered;
}
