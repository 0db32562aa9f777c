import { boxMesh, createBody } from "@fissura/mesh";
import { at, group, modelOf } from "../plates.test-support";

/** A box under unit tension along z, held at three corners against rigid motion only. */
export function pulledBox(origin, size, cells, element = "tet4", stress = 1) {
  const body = createBody(boxMesh({ origin, size, cells, element }));
  const corner = (axis) =>
    at(
      body,
      origin.map((value, k) => value + (k === axis ? size[k] : 0)),
    );
  const supports = [
    { on: corner(-1), displacement: [0, 0, 0] },
    { on: corner(0), displacement: [undefined, 0, 0] },
    { on: corner(1), displacement: [undefined, undefined, 0] },
  ];
  const loads = [1, -1].map((sign) => ({
    on: group(body, sign > 0 ? "front" : "back"),
    traction: [0, 0, sign * stress],
  }));
  return modelOf(body, { kind: "solid", supports, loads });
}

export const cube = (cells = 10, element = "tet4", stress = 1) =>
  pulledBox([-1, -1, -1], [2, 2, 2], [cells, cells, cells], element, stress);
