import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "@fissura/errors";
import { CELL_SHAPES, cellShape, cellSize, createBody, nodePosition, nodesOfCell, nodesOfFacet } from "@fissura/mesh";
import { expect } from "vitest";
import { readMesh } from "./read-mesh";

export const FIXTURES = fileURLToPath(new URL("../../../test-fixtures/meshes/", import.meta.url));

export const fixtureBytes = (name) => readFileSync(FIXTURES + name);
export const readFixture = (name) => readMesh(fixtureBytes(name), { fileName: name });
export const encode = (text) => new TextEncoder().encode(text);
export const groupNamed = (mesh, name) => mesh.groups.find((group) => group.name === name);
export const namesOf = (mesh) => mesh.groups.map((group) => group.name).sort();

/** Reads a text, with other texts as the files that it may include. */
export function readText(text, fileName = "model", files = {}) {
  const readFile = (path) => {
    if (!(path in files)) throw new Error("No such file");
    return encode(files[path]);
  };
  return readMesh(typeof text === "string" ? encode(text) : text, { fileName, readFile });
}

export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted");
}

export function cellCounts(mesh) {
  const counts = {};
  for (const code of mesh.cellCodes) counts[CELL_SHAPES[code].type] = (counts[CELL_SHAPES[code].type] ?? 0) + 1;
  return counts;
}

/** Area or volume. */
export function measureOf(body, cells = body.cellCodes.keys()) {
  const perBlock = { tri3: 2, tet4: 6, pyramid5: 3, wedge6: 2 };
  return Array.from(cells).reduce(
    (sum, cell) => sum + cellSize(body, cell) ** body.dimension / (perBlock[cellShape(body, cell).linear] ?? 1),
    0,
  );
}

const MID_EDGES = { line3: "01", tri6: "01 12 20", quad8: "01 12 23 30", tet10: "01 12 20 03 13 23" };

/** Straight-sided cells are in our node order: mid-edge nodes lie midway, and no solid is inside out. */
export function expectOurOrder(mesh) {
  const solids = [];
  for (const cell of mesh.cellCodes.keys()) {
    const { type, cornerCount, dimension } = cellShape(mesh, cell);
    const at = Array.from(nodesOfCell(mesh, cell), (node) => nodePosition(mesh, node));
    for (const [edge, [a, b]] of (MID_EDGES[type]?.split(" ") ?? []).entries()) {
      expect(
        Math.hypot(...at[cornerCount + edge].map((value, axis) => value - (at[a][axis] + at[b][axis]) / 2)),
      ).toBeLessThan(1e-9);
    }
    if (dimension === 3) solids.push(at);
  }
  if (solids.length === 0) return;
  const body = createBody(mesh);
  expect(solids.map((_, cell) => Array.from(nodesOfCell(body, cell), (node) => nodePosition(body, node)))).toEqual(
    solids,
  );
}

/** A body and its groups by position alone, whatever the numbering. */
export function shapeOf(mesh) {
  const body = createBody(mesh);
  const where = (nodes) =>
    Array.from(nodes, (node) =>
      nodePosition(body, node)
        .map((value) => Math.round(1e6 * value))
        .join(),
    )
      .sort()
      .join(" ");
  const cellsOf = (cells) => Array.from(cells, (cell) => where(nodesOfCell(body, cell))).sort();
  const groups = body.groups.map(({ name, nodes, cells, facets }) => [
    name,
    {
      nodes: where(nodes),
      cells: cellsOf(cells),
      facets: Array.from(facets, (facet) => where(nodesOfFacet(body, facet))).sort(),
    },
  ]);
  return { cells: cellsOf(body.cellCodes.keys()), groups: Object.fromEntries(groups) };
}
