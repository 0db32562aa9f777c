import {
  type Body,
  CellSearch,
  cellOfFacet,
  cellSize,
  depthInSimplex,
  distance,
  nodePosition,
  nodesOfFacet,
  type Point,
  Subdivision,
} from "@fissura/mesh";
import { type Nearest, nearestOf, type Segment } from "./crack";

/** A boundary that turns by less than this at both ends of an edge is taken to be a sampled curve. */
const SMOOTH_TURN = (50 * Math.PI) / 180;
/** A point this close to the boundary or to a crack, in cell sizes, is on it. */
export const CONTACT = 1e-3;

/** The boundary of a plane body, as the chords of its edges. */
export class Outline {
  readonly segments: readonly Segment[];
  /** How far inside each chord the curve that it samples may lie. */
  private readonly slack: readonly number[];
  private readonly sagittas: readonly number[];
  private readonly triangles: Subdivision;

  constructor(readonly body: Body) {
    const edges = Array.from(body.boundaryFacets, (facet) => nodesOfFacet(body, facet));
    this.segments = edges.map(([first, second]) => [nodePosition(body, first), nodePosition(body, second)]);
    this.triangles = new Subdivision(body);
    const headings = this.segments.map(([start, end]) => Math.atan2(end[1] - start[1], end[0] - start[0]));
    const leaving = new Map(edges.map(([first], index) => [first, headings[index]]));
    const arriving = new Map(edges.map(([, second], index) => [second, headings[index]]));
    const turnAt = (node: number): number => {
      const change = (arriving.get(node) ?? 0) - (leaving.get(node) ?? 0);
      const turn = Math.atan2(Math.sin(change), Math.cos(change));
      return turn > 0 && turn < SMOOTH_TURN ? turn : 0;
    };
    this.sagittas = edges.map(
      ([first, second], index) => (distance(...this.segments[index]) * Math.max(turnAt(first), turnAt(second))) / 8,
    );
    this.slack = this.sagittas.map(
      (sagitta, index) => 1.5 * sagitta + CONTACT * cellSize(body, cellOfFacet(body.boundaryFacets[index])),
    );
  }

  nearest(point: Point): Nearest {
    return nearestOf(this.segments, point);
  }

  /** The point of the boundary that `point` is on, allowing for a curved boundary; none if it is off it. */
  contact(point: Point): Point | undefined {
    const nearest = this.nearest(point);
    return nearest.distance <= this.slack[nearest.index] ? nearest.point : undefined;
  }

  /** Whether a point of the body lies measurably inside the arc that the nearest chord stands for. */
  isShortOfCurve(point: Point): boolean {
    const { point: foot, distance: depth, index } = this.nearest(point);
    const along = distance(this.segments[index][0], foot) / distance(...this.segments[index]);
    return (
      depth > (4 * along * (1 - along) + 0.15) * this.sagittas[index] + this.slack[index] - 1.5 * this.sagittas[index]
    );
  }

  /** The cell that holds a point; none if the point is outside the body. */
  cellAt(point: Point): number | undefined {
    const { triangles } = this;
    return CellSearch.of(this.body)
      .near(point, 0)
      .find((near) =>
        triangles.simplicesOf(near).some((simplex) => depthInSimplex(triangles.corners(simplex), point) >= 0),
      );
  }

  /** The size of that cell. */
  sizeAt(point: Point): number | undefined {
    const cell = this.cellAt(point);
    return cell === undefined ? undefined : cellSize(this.body, cell);
  }
}
