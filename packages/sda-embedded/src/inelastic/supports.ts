import { nodesOfCell } from "@fissura/mesh";
import { dot, type Matrix, plus, unit, type Vector } from "../kinematics/voigt";
import type { Plane } from "./options";
import type { Setting } from "./setting";

/** A band that meets a support at under 30° is turned to run along it. */
const GLANCING = Math.cos(Math.PI / 6);

/** A direction with less than this part of a normal lies along the crack. */
const ALONG = 0.25;

function heightsOf(nodes: Matrix, { point, normal }: Plane): number[] {
  return nodes.map((node) => dot(plus(node, point, -1), normal));
}

function straddles(heights: readonly number[], level: number): boolean {
  return Math.min(...heights) < level && Math.max(...heights) > level;
}

/**
 * For each support whose nodes in this cell the plane parts, those nodes. A jump between them could not move. Unless the
 * crack `slides`, a support that holds only directions along it does not count.
 */
function partedSupports({ model, tables }: Setting, cell: number, plane: Plane, slides: boolean): Matrix[] {
  const nodes = nodesOfCell(model.body, cell);
  return model.supports
    .filter(
      ({ displacement }) =>
        slides || plane.normal.some((part, k) => displacement[k] !== undefined && Math.abs(part) > ALONG),
    )
    .map(({ on }) => tables[cell].cell.nodes.filter((_, a) => on.nodes.includes(nodes[a])))
    .filter((held) => straddles(heightsOf(held, plane), 0));
}

/** The plane of a band's first cell, shifted if that lets it pass beside a support. */
export function clearOfSupports(setting: Setting, cell: number, plane: Plane, slides: boolean): Plane {
  const [held] = partedSupports(setting, cell, plane, slides).map((nodes) => heightsOf(nodes, plane));
  if (!held) return plane;
  const heights = heightsOf(setting.tables[cell].cell.nodes, plane);
  const margin = 1e-3 * (Math.max(...heights) - Math.min(...heights));
  const [shift = 0] = [Math.min(...held) - margin, Math.max(...held) + margin]
    .filter((level) => straddles(heights, level))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  return { ...plane, point: plus(plane.point, plane.normal, shift) };
}

/**
 * The normal of a growing band, turned along a support that it would leave the body through at a glancing angle. On a
 * plane of symmetry it meets its mirror image there, and the two go on as one.
 */
export function alongSupports(setting: Setting, cell: number, plane: Plane): Vector {
  for (const [first, ...others] of partedSupports(setting, cell, plane, true)) {
    const within: Vector[] = [];
    const outOf = (vector: Vector): Vector => within.reduce((rest, axis) => plus(rest, axis, -dot(rest, axis)), vector);
    for (const node of others) {
      const rest = outOf(unit(plus(node, first, -1)));
      if (Math.hypot(...rest) > 1e-6) within.push(unit(rest));
    }
    const turned = outOf(plane.normal);
    if (Math.hypot(...turned) > GLANCING) return unit(turned);
  }
  return plane.normal;
}
