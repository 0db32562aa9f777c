import { formatNumber, refuse } from "@fissura/errors";
import {
  type Body,
  boundsOf,
  cellCode,
  cellsAroundNodes,
  cross,
  distance,
  interpolate,
  type Mesh,
} from "@fissura/mesh";
import { dot, type Matrix, plus, scaled, unit, type Vector, weighted } from "../kinematics/voigt";
import type { FrameModel, Member } from "./frame-model";

/** A place where an element's section is evaluated, and where it can break. */
export interface Station {
  /** Its place in `FrameMesh.stations`. */
  readonly index: number;
  readonly member: number;
  readonly section: number;
  readonly position: Vector;
  /** The length of member that it stands for. */
  readonly length: number;
  /** The member's own axes there, the first along it. */
  readonly axes: Matrix;
  /** The shape functions, and their derivatives along the member. */
  readonly shapes: Vector;
  readonly slopes: Vector;
}

export interface BeamElement {
  /** In order along the member. */
  readonly nodes: readonly number[];
  readonly unknowns: Int32Array;
  readonly stations: readonly Station[];
}

/** The members divided into elements. The frame's own nodes keep their numbers. */
export interface FrameMesh {
  readonly dimension: 2 | 3;
  /** Unknowns to a node. */
  readonly width: number;
  readonly nodes: Matrix;
  readonly elements: readonly BeamElement[];
  readonly stations: readonly Station[];
  /** The lines as cells, which gives the assembler its pattern. */
  readonly graph: Body;
}

/** One Gauss point for two nodes and two for three, which keeps them from locking in shear. */
const RULES = {
  2: [{ weight: 2, shapes: [0.5, 0.5], slopes: [-0.5, 0.5] }],
  3: [-1 / Math.sqrt(3), 1 / Math.sqrt(3)].map((x) => ({
    weight: 1,
    shapes: [(x * (x - 1)) / 2, 1 - x * x, (x * (x + 1)) / 2],
    slopes: [x - 0.5, -2 * x, x + 0.5],
  })),
};

function curveOf(from: Vector, to: Vector, { center }: Member, index: number): (share: number) => Vector {
  if (!(distance(from, to) > 0))
    refuse(["members", index, "to"], "This member has no length.", "Join two nodes that lie apart.");
  if (!center) return (share) => interpolate(from, to, share);
  const [first, second] = [from, to].map((end) => plus(end, center, -1));
  const radii = [first, second].map((arm) => Math.hypot(...arm));
  const angle = Math.acos(Math.max(-1, dot(unit(first), unit(second))));
  if (!(Math.abs(radii[0] / radii[1] - 1) < 1e-3))
    refuse(
      ["members", index, "center"],
      `The ends lie ${formatNumber(radii[0])} and ${formatNumber(radii[1])} from this centre.`,
      "Put both on one circle.",
    );
  if (!(angle < Math.PI - 1e-3))
    refuse(["members", index, "center"], "Half a circle could pass on either side.", "Divide it into two members.");
  return (share) =>
    plus(
      center,
      weighted(
        [first, second],
        [1 - share, share].map((part) => Math.sin(part * angle) / Math.sin(angle)),
      ),
    );
}

/** The length of a short end element, as a share of the others'. */
const SHORT = 0.1;

/** How far along a member its inner nodes lie. */
function nodeShares({ order, divisions, shortEnds }: Member): number[] {
  const ends = Array.from({ length: divisions + 1 }, (_, k) => k / divisions);
  if (shortEnds) ends.splice(1, divisions - 1, SHORT / divisions, ...ends.slice(1, -1), 1 - SHORT / divisions);
  return ends
    .slice(1)
    .flatMap((end, k) => (order === 3 ? [(ends[k] + end) / 2, end] : [end]))
    .slice(0, -1);
}

function axesOf(tangent: Vector, { up }: Member, index: number): Matrix {
  if (tangent.length === 2) return [tangent, [-tangent[1], tangent[0]]];
  const side = cross(up ?? (Math.abs(tangent[2]) < 0.999 ? [0, 0, 1] : [1, 0, 0]), tangent);
  if (!(Math.hypot(...side) > 1e-9))
    refuse(["members", index, "up"], "This direction lies along the member.", "Give one across it.");
  return [tangent, unit(side), cross(tangent, unit(side))];
}

function graphOf(dimension: 2 | 3, nodes: Matrix, elements: readonly BeamElement[]): Body {
  const cellStart = new Int32Array(elements.length + 1);
  for (const [cell, element] of elements.entries()) cellStart[cell + 1] = cellStart[cell] + element.nodes.length;
  const mesh: Mesh = {
    dimension,
    coordinates: Float64Array.from(nodes.flat()),
    cellCodes: Uint8Array.from(elements, (element) => cellCode(element.nodes.length === 2 ? "line2" : "line3")),
    cellStart,
    cellNodes: Int32Array.from(elements.flatMap(({ nodes: [first, ...rest] }) => [first, ...rest.reverse()])),
    groups: [],
  };
  const none = new Int32Array(0);
  return {
    ...mesh,
    nodeCount: nodes.length,
    cellCount: elements.length,
    bounds: boundsOf(mesh),
    nodeCells: cellsAroundNodes(mesh),
    across: none,
    boundaryFacets: none,
  };
}

/** @throws InputError if a member has no shape, or its elements are too long for its hinges */
export function meshFrame(model: FrameModel): FrameMesh {
  const dimension = model.nodes[0].length === 2 ? 2 : 3;
  const width = 3 * (dimension - 1);
  const nodes = [...model.nodes];
  const elements: BeamElement[] = [];
  let count = 0;
  model.members.forEach((member, index) => {
    const { order, section } = member;
    if (dimension === 3 && order === 3)
      refuse(["members", index, "element"], "A frame in space has only elements of two nodes.", 'Use "line2".');
    const curve = curveOf(model.nodes[member.nodes[0]], model.nodes[member.nodes[1]], member, index);
    const shares = nodeShares(member);
    const spans = shares.length + 1;
    const chain = [member.nodes[0], ...shares.map((share) => nodes.push(curve(share)) - 1), member.nodes[1]];
    const { stiffness, hinges = [] } = model.sections[section];
    const longest = Math.min(
      ...hinges.map((hinge, k) => (hinge ? stiffness[k] / Math.abs(hinge.slope(0)) : Number.POSITIVE_INFINITY)),
    );
    for (let first = 0; first < spans; first += order - 1) {
      const own = chain.slice(first, first + order);
      const positions = own.map((node) => nodes[node]);
      const stations = RULES[order].map(({ weight, shapes, slopes }): Station => {
        const tangent = weighted(positions, slopes);
        const stretch = Math.hypot(...tangent);
        const length = weight * stretch;
        if (length >= longest) {
          const needed =
            Math.floor(length / ((shares[first + order - 2] ?? 1) - (shares[first - 1] ?? 0)) / longest) + 1;
          refuse(
            ["members", index, "divisions"],
            `Over a length of ${formatNumber(length)} this member's hinge would snap back by itself.`,
            `Give at least ${needed} "divisions".`,
          );
        }
        const axes = axesOf(unit(tangent), member, index);
        return {
          index: count++,
          member: index,
          section,
          position: weighted(positions, shapes),
          length,
          axes,
          shapes,
          slopes: scaled(slopes, 1 / stretch),
        };
      });
      const unknowns = Int32Array.from(
        { length: order * width },
        (_, k) => width * own[Math.floor(k / width)] + (k % width),
      );
      elements.push({ nodes: own, unknowns, stations });
    }
  });
  return {
    dimension,
    width,
    nodes,
    elements,
    stations: elements.flatMap(({ stations }) => stations),
    graph: graphOf(dimension, nodes, elements),
  };
}
