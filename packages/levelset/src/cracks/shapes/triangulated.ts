import { InputError } from "@fissura/errors";
import {
  type Body,
  boundsOf,
  cellCode,
  cornersOfCell,
  createMesh,
  cross,
  dot,
  facetKey,
  type Mesh,
  minus,
  type Point,
  plus,
  pointAt,
  unit,
} from "@fissura/mesh";
import { NearestSearch } from "../../geometry/nearest-search";
import { rimOf } from "../../geometry/rim";
import type { ShapeField } from "./planar";
import { rimDistance } from "./rim-distance";

function refuse(cause: string, fix: string): never {
  throw new InputError(cause, fix, { path: ["surface"] });
}

/** The normal is that of the first triangle. The others may be in any sense, and need not share their nodes. */
export function surfaceField(body: Body, given: Mesh): ShapeField {
  const triangles = orient(weld(given));
  const mesh = createMesh("tri3", 3, given.coordinates, triangles.flat());
  const at = (node: number): Point => pointAt(mesh.coordinates, node);
  const normals = triangles.map(([a, b, c]) => unit(cross(minus(at(b), at(a)), minus(at(c), at(a)))));
  // The side of an edge or a vertex is that of the angle-weighted normal (Bærentzen and Aanæs 2005).
  const sides = new Map<string, Point>();
  const add = (nodes: number[], normal: Point, weight: number): void => {
    sides.set(facetKey(nodes), plus(sides.get(facetKey(nodes)) ?? [0, 0, 0], normal, weight));
  };
  triangles.forEach((nodes, cell) => {
    nodes.forEach((node, k) => {
      const [first, second] = [1, 2].map((step) => unit(minus(at(nodes[(k + step) % 3]), at(node))));
      add([node], normals[cell], Math.acos(Math.max(-1, Math.min(1, dot(first, second)))));
      add([node, nodes[(k + 1) % 3]], normals[cell], 1);
    });
  });
  const rim = rimOf(mesh);
  const onRim = new Set(rim.flatMap(({ from, to }) => [facetKey([from]), facetKey([from, to])]));
  const tangent = rimDistance(
    body,
    rim.map(({ cell, from, to }) => ({ from: at(from), to: at(to), normal: normals[cell] })),
  );
  const search = new NearestSearch(mesh);
  return (node) => {
    const [x, y, z] = pointAt(body.coordinates, node);
    const distance = search.find(x, y, z);
    const key = facetKey(triangles[search.cell].filter((_, k) => search.weights[k] > 1e-12));
    const side = dot(search.offset, unit(sides.get(key) ?? normals[search.cell]));
    const height = onRim.has(key) ? side : Math.sign(side) * distance;
    return [height, tangent(node, height, !onRim.has(key))];
  };
}

function weld(mesh: Mesh): number[][] {
  if (mesh.dimension !== 3 || !mesh.coordinates.every(Number.isFinite)) {
    refuse("The surface's nodes are not points in space.", "Give three finite coordinates for each.");
  }
  const step = 1e-7 * boundsOf(mesh).size;
  const first = new Map<string, number>();
  const welded = (node: number): number => {
    const key = pointAt(mesh.coordinates, node)
      .map((value) => Math.round(value / step))
      .join();
    if (!first.has(key)) first.set(key, node);
    return first.get(key) as number;
  };
  const triangles = [...mesh.cellCodes.keys()]
    .filter((cell) => mesh.cellCodes[cell] === cellCode("tri3") || mesh.cellCodes[cell] === cellCode("tri6"))
    .map((cell) => cornersOfCell(mesh, cell).map(welded))
    .filter((nodes) => new Set(nodes).size === 3);
  if (triangles.length === 0) refuse("The surface has no triangles.", "Triangulate the crack's surface.");
  return triangles;
}

function orient(triangles: number[][]): number[][] {
  const edgesOf = (nodes: readonly number[]): number[][] => nodes.map((node, k) => [node, nodes[(k + 1) % 3]]);
  const around = new Map<string, number[]>();
  triangles.forEach((nodes, cell) => {
    for (const key of edgesOf(nodes).map(facetKey)) around.set(key, [...(around.get(key) ?? []), cell]);
  });
  if ([...around.values()].some((cells) => cells.length > 2)) {
    refuse("Three or more triangles share an edge.", "Give each branch as a crack of its own.");
  }
  const seen = new Uint8Array(triangles.length);
  for (let root = 0; root < triangles.length; root++) {
    const queue = seen[root] ? [] : [root];
    seen[root] = 1;
    for (const cell of queue) {
      for (const edge of edgesOf(triangles[cell])) {
        const other = around.get(facetKey(edge))?.find((candidate) => candidate !== cell);
        if (other === undefined) continue;
        const opposed = edgesOf(triangles[other]).some(([from, to]) => from === edge[0] && to === edge[1]);
        if (seen[other] && opposed) refuse("The surface has only one side.", "Remove the twist in it.");
        if (opposed) triangles[other].reverse();
        if (!seen[other]) queue.push(other);
        seen[other] = 1;
      }
    }
  }
  return triangles;
}
