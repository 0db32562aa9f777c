import { boxMesh, createBody } from "@fissura/mesh";
import { advanceCrack, crackFronts } from "./index";

export const box = (size, cells, element = "tet4", origin = size.map((length) => -length / 2)) =>
  createBody(boxMesh({ size, cells, element, origin }));

/** The box of the growing disc (Le Cren et al. 2022, section 3.3.2). */
export const slab = (n, element = "tet4") => box([2, 2, 0.25], [n, n, n / 8], element);

export const nodal = (body, field) =>
  Float64Array.from({ length: body.nodeCount }, (_, node) =>
    field(...body.coordinates.subarray(body.dimension * node, body.dimension * (node + 1))),
  );

/** Moves every node by a map of its coordinates. */
export function mapped(mesh, map) {
  const { dimension } = mesh;
  const coordinates = mesh.coordinates.slice();
  for (let at = 0; at < coordinates.length; at += dimension) {
    coordinates.set(map(...coordinates.subarray(at, at + dimension)), at);
  }
  return createBody({ ...mesh, coordinates, groups: [] });
}

export const meanError = (a, b) => a.reduce((sum, value, k) => sum + Math.abs(value - b[k]), 0) / a.length;
export const maxError = (a, b) => a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
/** The mean order over meshes that each halve the cell size. */
export const order = (errors) => Math.log2(errors[0] / errors.at(-1)) / (errors.length - 1);

export function grow(body, crack, steps, advance, options = {}) {
  for (let step = 0; step < steps; step++) {
    const fronts = crackFronts(body, crack);
    const advances = fronts.map(({ points }) => points.map((point) => ({ angle: 0, ...advance(point, step) })));
    crack = advanceCrack(body, crack, fronts, advances, options);
  }
  return crack;
}
