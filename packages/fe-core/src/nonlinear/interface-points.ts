import type { InterfaceLaw } from "@fissura/materials";
import { type CutFace, centroid, hasNode, nodesOfCell, type Point, type Simplex } from "@fissura/mesh";
import { spanNormal } from "../quadrature/cell-rules";
import type { QuadratureRule } from "../quadrature/rules";
import { Basis } from "../space/basis";
import { overSimplexSide, subdivisionOf } from "../space/integrate";
import type { Space } from "../space/space";

/** A face of a cut with the law that acts across it. */
export interface LoadedFace {
  readonly face: CutFace;
  readonly law: InterfaceLaw;
  /** On the unit segment or triangle, whose corners are `face.vertices`. */
  readonly rule: QuadratureRule;
  /** Points roughly along the normal. It keeps the sign of sliding the same when the body is cut again. */
  readonly orientation: Point;
}

/** An integration point on a cut. Its matrices have one column for each of `unknowns`, and are stored row by row. */
export interface InterfacePoint {
  readonly face: CutFace;
  readonly law: InterfaceLaw;
  readonly position: Point;
  /** In the undeformed body. */
  readonly normal: Float64Array;
  readonly area: number;
  readonly unknowns: Int32Array;
  /** Three rows: the displacement of the face that the normal points to, less that of the other. */
  readonly jump: Float64Array;
  /** At finite strain, nine rows: the mean of the two faces' displacement gradients. */
  readonly meanGradient?: Float64Array;
}

const UNIT = Array.from({ length: 9 }, (_, k) => new Float64Array(9).fill(1, k, k + 1));

export function interfacePoints(space: Space, faces: readonly LoadedFace[], finite: boolean): InterfacePoint[] {
  const basis = new Basis(space);
  return faces.flatMap((loaded) => facePoints(basis, loaded, finite ? 12 : 3));
}

function facePoints(basis: Basis, { face, law, rule, orientation }: LoadedFace, rowCount: number): InterfacePoint[] {
  const { body } = basis.space;
  const subdivision = subdivisionOf(basis.space);
  const corners = face.vertices.map((vertex) => subdivision.position(vertex));
  const across = spanNormal(corners);
  const along = (vector: Point): number => across.reduce((sum, value, axis) => sum + value * vector[axis], 0);
  const height = (side: Simplex): number =>
    along(orientation) * (along(centroid(subdivision.corners(side))) - along(corners[0]));
  const sides = face.sides.toSorted((a, b) => height(a) - height(b));
  const found = Array.from(rule.weights, () => ({
    columns: new Map<number, Float64Array>(),
    position: [0],
    normal: new Float64Array(3),
    area: 0,
  }));
  const row = new Float64Array(basis.unknowns.length);
  sides.forEach((side, upper) => {
    const nodes = nodesOfCell(body, side.cell);
    const nodeOf = (k: number): number =>
      nodes[Math.floor(k / body.dimension)] ?? basis.region?.extras?.slots[k - body.dimension * nodes.length][0];
    let index = 0;
    const visit = (area: number, normal: Float64Array): void => {
      const point = found[index++];
      if (!upper)
        Object.assign(point, {
          area,
          normal: normal.slice(),
          position: Array.from(basis.mapping.position.subarray(0, body.dimension)),
        });
      for (let r = 0; r < rowCount; r++) {
        if (r < 3) basis.addForce(UNIT[r], upper ? 1 : -1, row.fill(0));
        else basis.addStress(UNIT[r - 3], 0.5, row.fill(0));
        for (let k = 0; k < basis.count; k++) {
          // On the side of a cell, only the nodes of that side move the faces.
          if (!hasNode(body, sides[1 - upper].cell, nodeOf(k))) continue;
          const column = point.columns.get(basis.unknowns[k]) ?? new Float64Array(rowCount);
          point.columns.set(basis.unknowns[k], column);
          column[r] += row[k];
        }
      }
    };
    overSimplexSide(basis, side, face.vertices, visit, rule);
  });
  return found.map(({ columns, ...point }) => {
    const list = [...columns.values()];
    const rows = Float64Array.from(
      { length: rowCount * list.length },
      (_, k) => list[k % list.length][Math.floor(k / list.length)],
    );
    const meanGradient = rowCount > 3 ? rows.subarray(3 * list.length) : undefined;
    return {
      ...point,
      face,
      law,
      unknowns: Int32Array.from(columns.keys()),
      jump: rows.subarray(0, 3 * list.length),
      meanGradient,
    };
  });
}
