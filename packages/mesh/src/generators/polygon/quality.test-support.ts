import { nodePosition, nodesOfCell } from "../../mesh";

/** The corners of a cell, and the angle in degrees and the length of the edge that starts at each. */
export function cornersOf(mesh, cell, count = 3) {
  const points = Array.from(nodesOfCell(mesh, cell).subarray(0, count), (node) => nodePosition(mesh, node));
  return points.map(([x, y], k) => {
    const [next, last] = [points[(k + 1) % count], points.at(k - 1)].map((point) => [point[0] - x, point[1] - y]);
    const angle = Math.atan2(next[0] * last[1] - next[1] * last[0], next[0] * last[0] + next[1] * last[1]);
    return { at: [x, y], angle: (angle * 180) / Math.PI, length: Math.hypot(...next) };
  });
}

/** The least angle of any triangle that does not touch one of the `spared` points. */
export function leastAngle(mesh, spared = []) {
  let least = 180;
  for (let cell = 0; cell < mesh.cellCodes.length; cell++) {
    const corners = cornersOf(mesh, cell);
    if (corners.some(({ at }) => spared.some(([x, y]) => at[0] === x && at[1] === y))) continue;
    least = Math.min(least, ...corners.map((corner) => corner.angle));
  }
  return least;
}
