import { boxMesh, cellCenter, cellCode, createBody, nodeCount, nodePosition, rectangleMesh } from "@fissura/mesh";

export function fieldsOn(mesh, displacement, stress) {
  const points = Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node));
  return [
    { name: "displacement", components: mesh.dimension, values: Float64Array.from(points.flatMap(displacement)) },
    { name: "stress", components: 6, values: Float64Array.from(points.flatMap(stress)) },
  ];
}

function joined([first, second]) {
  const join = (a, b) => a.constructor.of(...a, ...b);
  return {
    ...first,
    coordinates: join(first.coordinates, second.coordinates),
    cellCodes: join(first.cellCodes, second.cellCodes),
    cellStart: join(
      first.cellStart,
      second.cellStart.subarray(1).map((start) => start + first.cellNodes.length),
    ),
    cellNodes: join(
      first.cellNodes,
      second.cellNodes.map((node) => node + nodeCount(first)),
    ),
    nodeFields: first.nodeFields.map((field, k) => ({
      ...field,
      values: join(field.values, second.nodeFields[k].values),
    })),
  };
}

/**
 * A unit square or cube with a crack at y = 0.5 from x = 0 to 0.6, opened as a wedge in proportion to `load`.
 * The stress is xx = 100 x load, and nothing else.
 */
export function wedgeOpened(element, load = 1) {
  const solid = /tet|hex/.test(element);
  const grid = (size, cells, origin, type) =>
    solid
      ? boxMesh({ size: [...size, 1], cells: [...cells, 5], origin: [...origin, 0], element: type })
      : rectangleMesh({ size, cells, origin, element: type });
  const fields = (mesh, side) =>
    fieldsOn(
      mesh,
      ([x, y]) => [0, 1e-3 * load * (side ?? Math.sign(y - 0.5)) * Math.max(0, 0.6 - x), 0].slice(0, mesh.dimension),
      ([x]) => [100 * x * load, 0, 0, 0, 0, 0],
    );
  const body = createBody(grid([1, 1], [5, 5], [0, 0], element));
  const halves = [-1, 1].map((side) => {
    const half = grid([0.6, 0.1], [3, 1], [0, 0.45 + 0.05 * side], solid ? "tet4" : "tri3");
    return { ...half, nodeFields: fields(half, side) };
  });
  const isCut = ([x, y]) => x < 0.6 && Math.abs(y - 0.5) < 0.1;
  const crack = {
    dimension: body.dimension,
    coordinates: Float64Array.from(solid ? [0, 0.5, 0, 0.6, 0.5, 0, 0.6, 0.5, 1, 0, 0.5, 1] : [0, 0.5, 0.6, 0.5]),
    cellCodes: Uint8Array.from(solid ? ["tri3", "tri3"] : ["line2"], cellCode),
    cellStart: Int32Array.from(solid ? [0, 3, 6] : [0, 2]),
    cellNodes: Int32Array.from(solid ? [0, 1, 2, 0, 2, 3] : [0, 1]),
    groups: [],
  };
  const replacedCells = Int32Array.from(body.cellCodes.keys()).filter((cell) => isCut(cellCenter(body, cell)));
  return { body, frame: { nodeFields: fields(body), replacedCells, pieces: joined(halves), cracks: [crack] } };
}
