import { type Body, nodesOfCell } from "@fissura/mesh";
import { widthAcross } from "../kinematics/cell";
import { dot, plus, type Vector } from "../kinematics/voigt";
import { type PointCell, sidesThroughCenter, stateAt } from "./point-term";

/** A crack counts once it has done this share of its work. Less is usual beside a band before that takes over. */
const OPEN = 0.25;
/** Cracks within 30 degrees are parallel. */
const PARALLEL = Math.sqrt(3) / 2;
/** Triangles of one row have their centres a third of a width apart, and those of the next at least two thirds. */
const ROW = 0.65;

interface OpenCell {
  readonly nodes: readonly number[];
  readonly sides: Vector;
  readonly normal: Vector;
  readonly center: Vector;
  readonly width: number;
  /** The share of its fracture energy that it has spent, and the area on which. */
  readonly spent: number;
  readonly area: number;
}

function openCell(body: Body, own: PointCell, history: Float64Array): OpenCell | undefined {
  const { cell, law } = own;
  let [spent, normal]: [number, Vector] = [0, []];
  for (let point = 0, most = 0; point < cell.points.length; point++) {
    const state = stateAt(own, point, history);
    if (!law.isCracked(state)) continue;
    const [widest] = law.cracks(state).sort((a, b) => b.opened - a.opened);
    spent += law.spent(widest.opened) / cell.points.length;
    if (widest.opened > most) [most, normal] = [widest.opened, widest.normal];
  }
  if (spent < OPEN) return undefined;
  const nodes = Array.from(nodesOfCell(body, cell.index));
  const sides = sidesThroughCenter(cell, normal);
  const width = widthAcross(cell, normal, sides);
  return { nodes, sides, normal, center: cell.center, width, spent, area: cell.volume / width };
}

/**
 * The share of the work of cracking that was done in cells which lie behind a parallel crack at least as open. Each row of
 * cells takes the whole fracture energy, so that work grows as the mesh is refined.
 */
export function stackedShare(body: Body, cells: readonly PointCell[], history: Float64Array): number {
  const open = cells.flatMap((own) => openCell(body, own, history) ?? []);
  const atNode = new Map<number, OpenCell[]>();
  for (const own of open) for (const node of own.nodes) atNode.set(node, [...(atNode.get(node) ?? []), own]);
  /** Whether the node lies between the cell's crack and another. */
  const between = (own: OpenCell, a: number): boolean =>
    (atNode.get(own.nodes[a]) ?? []).some((other) => {
      const cosine = dot(own.normal, other.normal);
      const sameSide = other.sides[other.nodes.indexOf(own.nodes[a])] === own.sides[a];
      const apart =
        Math.abs(dot(own.normal, plus(other.center, own.center, -1))) > (ROW * (own.width + other.width)) / 2;
      return apart && other.spent > 0.999 * own.spent && Math.abs(cosine) > PARALLEL && sameSide === cosine < 0;
    });
  const stacked = open.filter((own) =>
    [0, 1].some((side) => own.sides.every((its, a) => its !== side || between(own, a))),
  );
  const work = (some: readonly OpenCell[]): number => some.reduce((sum, { spent, area }) => sum + spent * area, 0);
  return stacked.length > 0 ? work(stacked) / work(open) : 0;
}
