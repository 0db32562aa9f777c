import { type CrackSegment, type Monitor, Outline, type Place, type PlaneCrack, segmentsOf } from "@fissura/fe-core";
import { type Body, CellSearch, cornersOfCell, distance, nodePosition } from "@fissura/mesh";
import { dot, plus } from "../kinematics/voigt";
import { cutCells } from "./cut-cells";

/**
 * Nodal displacements smear a jump over its cell, so two points either side of it would show no opening. This moves
 * each point of a monitor that lies in a cell of a notch or a prescribed path to the nearest node on its own side.
 */
export function monitorsBesideCracks(
  body: Body,
  cracks: readonly PlaneCrack[],
  monitors: Readonly<Record<string, Monitor>>,
): Record<string, Monitor> {
  const segments = cracks.flatMap((given, crack) =>
    segmentsOf("polyline" in given ? given.polyline : "path" in given ? given.path : [])
      .filter((line) => distance(...line) > 0)
      .map(([from, to]): CrackSegment => ({ crack, end: "end", from, to, grown: false })),
  );
  const cuts = new Map(cutCells(new Outline(body), segments).map((cut) => [cut.cell, cut]));
  const moved = (place: Place): Place => {
    const { point } = place;
    if (!point) return place;
    const near = CellSearch.of(body).near(point, 1e-9 * body.bounds.size);
    const [node] = near
      .flatMap((cell) => {
        const cut = cuts.get(cell);
        if (!cut) return [];
        const side = Number(dot(cut.normal, plus(point, cut.middle, -1)) > 0);
        return cornersOfCell(body, cell).filter((_, a) => cut.sides[a] === side);
      })
      .sort((a, b) => distance(nodePosition(body, a), point) - distance(nodePosition(body, b), point));
    return node === undefined ? place : { ...place, nodes: Int32Array.of(node), point: nodePosition(body, node) };
  };
  return Object.fromEntries(
    Object.entries(monitors).map(([name, monitor]): [string, Monitor] => {
      if ("opening" in monitor)
        return [name, { ...monitor, opening: [moved(monitor.opening[0]), moved(monitor.opening[1])] }];
      return [name, "displacement" in monitor ? { ...monitor, displacement: moved(monitor.displacement) } : monitor];
    }),
  );
}
