import {
  cellOfFacet,
  cellShape,
  cellSize,
  centroid,
  distance,
  FACETS_PER_CELL,
  interpolate,
  nodePosition,
  nodesOfCell,
  nodesOfFacet,
  type Point,
} from "@fissura/mesh";
import type { ContactPoint, SolidModel } from "../model/solid-model";
import { Basis } from "../space/basis";
import { overFacet } from "../space/integrate";
import { Space } from "../space/space";

/** By default a pressure makes the faces overlap by a hundredth of what it shortens a cell. */
const PENALTY = 100;
/** Sides face each other if their normals are within 60 degrees of opposite. */
const FACING = -0.5;
/** Sides further apart than this many times their size never touch. */
const REACH = 2;
/** A node looks for its partner from this share of the way to the middle of its side, which settles edges and corners. */
const INSET = 0.01;

interface Side {
  readonly cell: number;
  readonly locals: readonly number[];
  readonly nodes: readonly number[];
  readonly center: Point;
  readonly radius: number;
  readonly normal: Point;
  readonly area: number;
}

function along(normal: Point, to: Point, from?: Point): number {
  return normal.reduce((sum, value, i) => sum + value * (to[i] - (from?.[i] ?? 0)), 0);
}

function sideOf(basis: Basis, facet: number): Side {
  const { body } = basis.space;
  const nodes = nodesOfFacet(body, facet);
  const positions = nodes.map((node) => nodePosition(body, node));
  const center = centroid(positions);
  const sum = center.map(() => 0);
  let area = 0;
  overFacet(basis, facet, (weight, normal) => {
    area += weight;
    for (let i = 0; i < sum.length; i++) sum[i] += weight * normal[i];
  });
  const cell = cellOfFacet(facet);
  return {
    cell,
    locals: cellShape(body, cell).facets[facet % FACETS_PER_CELL],
    nodes,
    center,
    radius: Math.max(...positions.map((position) => distance(position, center))),
    normal: sum.map((value) => value / Math.hypot(...sum)),
    area,
  };
}

/** Where a point falls on a side: the weights of the side's nodes, and how far off the side that is in the reference cell. */
function footOn(basis: Basis, side: Side, point: Point): { weights: number[]; outside: number } {
  const height = along(side.normal, point, side.center);
  const { mapping } = basis.enter(side.cell);
  const reference = mapping.locate(point.map((value, i) => value - height * side.normal[i]));
  const weights = side.locals.map((local) => mapping.values[local]);
  const total = weights.reduce((sum, weight) => sum + weight);
  basis.evaluate(reference);
  basis.evaluateCorners();
  const corners = side.locals.filter((local) => local < mapping.element.shape.cornerCount);
  return {
    weights: weights.map((weight) => weight / total),
    outside: Math.max(...corners.map((local) => -basis.cornerValues[local])),
  };
}

/**
 * Pairs each node of the `first` boundary facets with the place opposite on the `second`, once and for all, as suits
 * sliding that is small beside a cell. `stiffness` is the pressure per unit of overlap.
 */
export function contactPoints(
  model: SolidModel,
  first: Int32Array,
  second: Int32Array,
  stiffness?: number,
): ContactPoint[] {
  const { body, materials, cellMaterial } = model;
  const basis = new Basis(new Space(model));
  const targets = Array.from(second, (facet) => sideOf(basis, facet));
  const compliance = ({ cell }: Side): number => cellSize(body, cell) / materials[cellMaterial[cell]].young;
  return Array.from(first, (facet) => sideOf(basis, facet)).flatMap((side) => {
    const near = targets.filter(
      (target) =>
        distance(side.center, target.center) <= (1 + REACH) * (side.radius + target.radius) &&
        along(side.normal, target.normal) < FACING &&
        // A side that lies well behind another is the far face of a thin part.
        along(target.normal, side.center, target.center) > -0.25 * cellSize(body, target.cell),
    );
    return side.nodes.flatMap((node): ContactPoint[] => {
      const position = nodePosition(body, node);
      const probe = interpolate(position, side.center, INSET);
      const [target] = near
        .filter((own) => !nodesOfCell(body, own.cell).includes(node) && footOn(basis, own, probe).outside < 1e-3)
        .sort((a, b) => along(a.normal, probe, a.center) - along(b.normal, probe, b.center));
      if (!target) return [];
      const nodes = [node, ...target.nodes];
      const weights = [1, ...footOn(basis, target, position).weights.map((weight) => -weight)];
      const gap = nodes.reduce((sum, own, k) => sum + weights[k] * along(target.normal, nodePosition(body, own)), 0);
      const pressure = stiffness ?? PENALTY / Math.max(compliance(side), compliance(target));
      return [
        {
          nodes: nodes.filter((_, k) => Math.abs(weights[k]) > 1e-9),
          weights: weights.filter((weight) => Math.abs(weight) > 1e-9),
          normal: target.normal,
          gap: Math.abs(gap) < 1e-9 * body.bounds.size ? 0 : gap,
          stiffness: (pressure * side.area) / side.nodes.length,
        },
      ];
    });
  });
}
