import { linearElastic } from "@fissura/materials";
import { boxMesh, createBody, rectangleMesh, selectPoint } from "@fissura/mesh";

export const PLANE = ["tri3", "tri6", "quad4", "quad8"];
export const SOLID = ["tet4", "tet10", "hex8", "wedge6", "pyramid5"];

export const group = (body, name) => body.groups.find((candidate) => candidate.name === name);
export const at = (body, point) => ({ ...selectPoint(body, point), point });

/** The unit square or cube, with its inner nodes pushed about by `distortion`. */
export function unitBody(element, cells, distortion = 0, origin = 0) {
  const mesh = PLANE.includes(element)
    ? rectangleMesh({ size: [1, 1], cells: [cells, cells], element })
    : boxMesh({ size: [1, 1, 1], cells: [cells, cells, cells], element });
  const { dimension } = mesh;
  const coordinates = mesh.coordinates.map((value, k) => {
    const point = mesh.coordinates.subarray(k - (k % dimension), k - (k % dimension) + dimension);
    const bump = point.reduce((product, x) => product * Math.sin(Math.PI * x), 1);
    return value + distortion * bump * (k % 2 ? 1 : -0.6) + (k % dimension === 0 ? origin : 0);
  });
  return createBody({ ...mesh, coordinates });
}

export function modelOf(body, rest) {
  return {
    body,
    kind: body.dimension === 3 ? "solid" : "plane-stress",
    thickness: 1,
    materials: [linearElastic({ young: 100, poisson: 0.25 })],
    cellMaterial: new Int32Array(body.cellCount),
    supports: [],
    loads: [],
    ...rest,
  };
}

/** Rollers on the three lower sides, which allow any uniform stretch. */
export function rollers(body) {
  return ["left", "bottom", "back"].slice(0, body.dimension).map((name, axis) => ({
    on: group(body, name),
    displacement: [0, 1, 2].map((k) => (k === axis ? 0 : undefined)).slice(0, body.dimension),
  }));
}
