import { linearElastic } from "@fissura/materials";
import { createBody, rectangleMesh, selectAll, selectPoint } from "@fissura/mesh";

export const ELEMENTS = ["tri3", "tri6", "quad4", "quad8"] as const;

export const group = (body, name) => body.groups.find((candidate) => candidate.name === name);
export const at = (body, point) => ({ ...selectPoint(body, point), point });
export const everywhere = selectAll;

export function modelOf(body, { young = 1000, poisson = 0.3, ...rest }) {
  return {
    body,
    kind: "plane-strain",
    thickness: 1,
    materials: [linearElastic({ young, poisson })],
    cellMaterial: new Int32Array(body.cellCount),
    supports: [],
    loads: [],
    ...rest,
  };
}

/** Supports at the two lower corners that stop rigid motion and nothing else. */
export function pinned(body) {
  const { min, max } = body.bounds;
  return [
    { on: at(body, min), displacement: [0, 0] },
    { on: at(body, [max[0], min[1]]), displacement: [undefined, 0] },
  ];
}

/** A pinned rectangle with the tractions of a uniform stress [xx, yy, xy] on its sides. */
export function stressed(body, [xx, yy, xy], rest = {}) {
  const sides = { right: [xx, xy], left: [-xx, -xy], top: [xy, yy], bottom: [-xy, -yy] };
  const loads = Object.entries(sides).map(([name, traction]) => ({ on: group(body, name), traction }));
  return modelOf(body, { supports: pinned(body), loads, ...rest });
}

/** The 7 × 16 plate, clamped below and sheared on top, whose crack of length 3.5 has KI = 34.04 and KII = 4.537. */
export function shearedPlate(cells, element) {
  const body = createBody(rectangleMesh({ size: [7, 16], cells, element }));
  return modelOf(body, {
    young: 3e7,
    poisson: 0.25,
    supports: [{ on: group(body, "bottom"), displacement: [0, 0] }],
    loads: [{ on: group(body, "top"), traction: [1, 0] }],
  });
}
