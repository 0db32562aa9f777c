import { linearElastic } from "@fissura/materials";
import { createBody, nodePosition, polygonMesh, rectangleMesh, selectBox } from "@fissura/mesh";
import { arctangentProfile } from "./law/profile";

export const profile = arctangentProfile();

export const square = (half, size, element) =>
  createBody(
    polygonMesh({
      outline: [
        [-half, -half],
        [half, -half],
        [half, half],
        [-half, half],
      ],
      size,
      element,
    }),
  );

export function solidOf(body, moduli, supports = [], kind = "plane-strain") {
  const cellMaterial = new Int32Array(body.cellCount);
  return { body, kind, thickness: 1, materials: [linearElastic(moduli)], cellMaterial, supports, loads: [] };
}

export const levelsOn = (body, field) =>
  Float64Array.from({ length: body.nodeCount }, (_, node) => field(...nodePosition(body, node)));

/** A bar of square cells that is stretched by the load factor, with a band across its middle. */
export function bar({ length, size, rows = 1, young, halfWidth, shift = 0 }) {
  const height = rows * size;
  const cells = [Math.round(length / size), rows];
  const body = createBody(rectangleMesh({ size: [length, height], cells, element: "tri6" }));
  const end = (x) => selectBox(body, [x, 0], [x, height]);
  const supports = [
    { on: end(0), displacement: [0, 0] },
    { on: end(length), displacement: [1, 0] },
  ];
  const polyline = [0, height].map((y) => [length / 2 + shift, y]);
  const solid = solidOf(body, { young, poisson: 0 }, supports);
  /** The mean half-width of the band, from the outermost damaged corners of the bottom and the top. */
  const widthOf = (levels) => {
    const corners = [...new Set(body.cellNodes.filter((_, k) => k % 6 < 3))].filter((node) => levels[node] > 0);
    const widths = [0, height].map((y) => {
      const row = corners.filter((node) => Math.abs(body.coordinates[2 * node + 1] - y) < 1e-9 * size);
      const [first, last] = [0, -1].map((at) =>
        row.toSorted((a, b) => body.coordinates[2 * a] - body.coordinates[2 * b]).at(at),
      );
      return body.coordinates[2 * last] - body.coordinates[2 * first] + levels[first] + levels[last];
    });
    return (widths[0] + widths[1]) / 4;
  };
  return { solid, profile, seeds: [{ polyline, halfWidth }], nucleation: { cells: [] }, height, widthOf };
}

/** The ordinate where the abscissa first passes a value. */
export function valueAt(points, x) {
  const k = points.findIndex((point, index) => index > 0 && point[0] >= x);
  const [[x0, y0], [x1, y1]] = [points[k - 1], points[k]];
  return y0 + ((x - x0) / (x1 - x0)) * (y1 - y0);
}

export const errorOf = (value, reference) => Math.abs(value / reference - 1);
