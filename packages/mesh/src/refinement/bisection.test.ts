import { expect, test } from "vitest";
import { createBody } from "../body";
import { cellCenter, cellSize, signedMeasure } from "../cells/measure";
import { centroid, distance } from "../cutting/geometry";
import { boxMesh, rectangleMesh } from "../generators";
import { nodePosition, nodesOfCell, nodesOfFacet } from "../mesh";
import { Bisection } from "./bisection";
import { refinedBody } from "./refined-body";

const target = [1, 0.3, 0.4];
const near = (corners) => 0.04 + 0.5 * distance(centroid(corners), target);
const cells = (body) => Array.from({ length: body.cellCount }, (_, cell) => cell);

test.each(["tri3", "tri6", "quad4", "tet4", "tet10", "hex8", "wedge6", "pyramid5"])(
  "%s cells refine into a conforming, graded mesh that keeps its groups",
  (element) => {
    const plane = element.startsWith("tri") || element.startsWith("quad");
    const base = createBody(
      plane
        ? rectangleMesh({ size: [1, 1], cells: [2, 2], element })
        : boxMesh({ size: [1, 1, 1], cells: [2, 2, 2], element }),
    );
    const bisection = new Bisection(base);
    bisection.refine(near);
    const quadratic = element === "tri6" || element === "tet10";
    const { body } = refinedBody(bisection, quadratic);

    expect(cells(body).reduce((sum, cell) => sum + signedMeasure(body, cell), 0)).toBeCloseTo(1, 12);
    expect(body.coordinates.subarray(0, base.coordinates.length)).toEqual(base.coordinates);
    // A hanging node would show as a boundary inside the box.
    for (const facet of body.boundaryFacets) {
      expect(
        centroid(nodesOfFacet(body, facet).map((node) => nodePosition(body, node))).some((x) => x === 0 || x === 1),
      ).toBe(true);
    }
    for (const cell of cells(body)) {
      const corners = Array.from(nodesOfCell(body, cell), (node) => nodePosition(body, node));
      expect(cellSize(body, cell)).toBeLessThanOrEqual(near([cellCenter(body, cell)]) + 1e-9);
      expect(
        Math.max(...corners.flatMap((a) => corners.map((b) => distance(a, b)))) / cellSize(body, cell),
      ).toBeLessThan(3);
    }
    const right = body.groups.find((group) => group.name === "right");
    const onRight = Array.from({ length: body.nodeCount }, (_, node) => node).filter(
      (node) => nodePosition(body, node)[0] === 1,
    );
    expect([...right.nodes]).toEqual(onRight);
    expect(right.facets).toEqual(
      body.boundaryFacets.filter((facet) => nodesOfFacet(body, facet).every((node) => onRight.includes(node))),
    );
    expect(refinedBody(new Bisection(base, bisection.splits), quadratic).body.cellNodes).toEqual(body.cellNodes);
  },
);
