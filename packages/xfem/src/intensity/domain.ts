import type { SolidModel } from "@fissura/fe-core";
import { cornersOfCell } from "@fissura/mesh";

const PLATEAU = 0.3;

/** The weight q at this share of a domain's radius: 1 near the front, then falling smoothly to 0 at the rim. */
export function plateau(share: number): number {
  const fall = Math.min(1, Math.max(0, (share - PLATEAU) / (1 - PLATEAU)));
  return 1 - fall * fall * (3 - 2 * fall);
}

/** Whether a support or a load may act on a side of this cell, so that the side is not known to be free. */
export function carriesTraction({ body, supports, loads }: SolidModel, cell: number): boolean {
  const corners = cornersOfCell(body, cell);
  return [...supports, ...loads].some(
    (item) => !("bodyForce" in item) && corners.filter((node) => item.on.nodes.includes(node)).length >= body.dimension,
  );
}
