import { linearElastic } from "@fissura/materials";
import { createBody, rectangleMesh } from "@fissura/mesh";

export const crossed = (cells) =>
  createBody(rectangleMesh({ size: [1, 1], cells: [cells, cells], element: "tri6", pattern: "crossed" }));

export function modelOf(body, supports, loads = []) {
  const place = (on) => (typeof on === "string" ? body.groups.find(({ name }) => name === on) : on);
  return {
    body,
    kind: "plane-strain",
    thickness: 1,
    materials: [linearElastic({ young: 2.96, poisson: 0.48 })],
    cellMaterial: new Int32Array(body.cellCount),
    supports: supports.map(([on, ...displacement]) => ({ on: place(on), displacement })),
    loads: loads.map((load) => ({ ...load, on: place(load.on) })),
  };
}

/** A unit square between bonded platens. */
export const block = (cells, compression = 0.05) =>
  modelOf(crossed(cells), [
    ["bottom", 0, 0],
    ["top", 0, -compression],
  ]);

export const discs = ([x, y]) =>
  Math.hypot(x - 0.35, y - 0.6) < 0.15 ? 5 : Math.hypot(x - 0.7, y - 0.3) < 0.1 ? 3 : 1;

/** Points of a square grid, off the lines of any mesh here. */
export const pixels = (count) =>
  Float64Array.from(
    { length: 2 * count * count },
    (_, k) => (k % 2 === 0 ? ((k / 2) % count) + 0.45 : Math.floor(k / 2 / count) + 0.52) / count,
  );
