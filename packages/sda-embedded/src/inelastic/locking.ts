import { formatPoint } from "@fissura/errors";
import { cellShape, nodesOfCell } from "@fissura/mesh";
import { rampGradient } from "../kinematics/cell";
import { dot, unit } from "../kinematics/voigt";
import type { JumpCell } from "./jump-cell";
import type { Plane } from "./options";
import { cutEdges, sidesOf } from "./plane-cut";
import type { Setting } from "./setting";
import { surveyCell } from "./survey";

/** A crack counts as wide open once it has taken this share of its energy. */
const OPEN = 0.9;
/** The share of its strength that a wide-open crack may carry in shear unremarked. */
const SHEAR = 0.1;

const UNJOINED =
  "The cracks of neighbouring cells do not join, and hold each other shut. The load and the work from here on are too high.";
const SHEARED =
  "A wide-open crack that cannot slide carries over a tenth of its strength in shear, so the load and the work from here on may be too high.";
const ALIGN = "Use quad4 or hex8 in a row along the crack.";

/** Whether it parts an edge that a cracked neighbour holds together, so that only that one's bulk can give way. */
function isUnjoined({ model: { body } }: Setting, own: JumpCell, cracked: ReadonlyMap<number, JumpCell>): boolean {
  const { items, start } = body.nodeCells;
  const { cell } = own.crack;
  const nodes = nodesOfCell(body, cell);
  return cutEdges(cellShape(body, cell), own.table.cell.nodes, own.crack).some(({ corners }) => {
    const [from, to] = corners.map((a) => nodes[a]);
    return items.subarray(start[from], start[from + 1]).some((other) => {
      const [theirs, sides] = [nodesOfCell(body, other), cracked.get(other)?.crack.sides];
      return sides && theirs.includes(to) && sides[theirs.indexOf(from)] === sides[theirs.indexOf(to)];
    });
  });
}

/** The least cosine between ∇φ and the normal at which a jump still relieves its traction. */
const OBLIQUE = 0.05;

/** Warns of cells that a given plane cuts but cannot crack. A plane crack that damages leans instead. */
export function obliqueWarnings(setting: Setting, given: ReadonlyMap<number, Plane>, hair: number): string[] {
  const found = [...given].find(([index, plane]) => {
    const [{ cell }, fracture] = [setting.tables[index], setting.fractureOf(index)];
    if (!fracture || (cell.center.length === 2 && !fracture.surface)) return false;
    return dot(unit(rampGradient(cell, sidesOf(cell.nodes, plane, hair))), plane.normal) < OBLIQUE;
  });
  if (!found) return [];
  return [
    `The plane cuts the cell at ${formatPoint(setting.tables[found[0]].cell.center)} so obliquely that no jump relieves it. ` +
      "The run may lock or stop there. Shift the plane a little, or use cells of a better shape.",
  ];
}

/** Warns of wide-open cracks that still pass on force. */
export function lockingWarnings(
  setting: Setting,
  cracked: ReadonlyMap<number, JumpCell>,
  history: Float64Array,
  solution: Float64Array,
): string[] {
  const open = [...cracked.values()].filter((own) => {
    const { cell } = own.crack;
    return own.workPerArea(history, setting.offsets[cell]) >= OPEN * (setting.fractureOf(cell)?.fractureEnergy ?? 0);
  });
  const { planes, tracking } = setting.options;
  const advice = planes ? ALIGN : tracking ? `Give the crack's "plane". ${ALIGN}` : 'Remove "continuous: false".';
  const single = planes || (tracking && [...cracked.values()].every(({ crack }) => crack.band === 0));
  if (!single && open.some((own) => isUnjoined(setting, own, cracked))) return [`${UNJOINED} ${advice}`];
  const isSheared = (own: JumpCell): boolean => {
    const { cell, axes, strengths } = own.crack;
    if (strengths[1] !== 0 || setting.modes.includes("sliding")) return false;
    const { mandel } = surveyCell(setting, cell, solution, history, own);
    const traction = axes.map((_, i) => dot(axes[0], mandel.subarray(3 * i)));
    return Math.hypot(...axes.slice(1).map((axis) => dot(axis, traction))) > SHEAR * strengths[0];
  };
  return open.some(isSheared) ? [`${SHEARED} ${advice}`] : [];
}
