import { formatNumber, formatPoint } from "@fissura/errors";
import { Basis, type Equilibrium, segmentsOf } from "@fissura/fe-core";
import { cellShape, centroid, cornersOfCell, distance, nodePosition, type Point } from "@fissura/mesh";
import type { CutCracks, Tip } from "../cracks/cut-cracks";
import type { Obstacle } from "./clearance";
import type { Intensity } from "./interaction-integral";

/** Why a tip's values may be wrong, by kind; empty if nothing speaks against them. */
export type Doubts = Readonly<Partial<Record<"clearance" | "coarse" | "overlap", string>>>;

/** In cell sizes: the clearance below which K is in doubt. */
export const TRUSTED_CLEARANCE = 2.5;
/** In longest cell sides: the clearance below which linear cells, being too stiff, give a K that is low by 2% or more. */
const LINEAR_CLEARANCE: Readonly<Record<string, number>> = { tri3: 5, quad4: 3 };

/** For each crack whose faces cannot touch, the place where they overlap most, if that is more than noise. */
export function overlapsOf({ space, displacement }: Equilibrium, cut: CutCracks): (Point | undefined)[] {
  const basis = new Basis(space);
  const moved = new Float64Array(2);
  const found = cut.cracks.map(() => ({ least: 0, largest: 0, at: [0, 0] }));
  const { subdivision } = cut.partition;
  for (const { tag, sides, vertices } of cut.partition.faces) {
    const crack = found[cut.crackOfTag[tag]];
    const [first, second] = [subdivision.position(vertices[0]), subdivision.position(vertices[1])];
    const length = distance(first, second);
    // Snapping leaves specks of face whose normals point anywhere.
    if (length < 1e3 * subdivision.tolerance(sides[0].cell)) continue;
    const middle = centroid([first, second]);
    let [opening, sliding] = [0, 0];
    for (const side of sides) {
      basis.enter(side.cell, space.regionAt(side)).evaluate(space.straight(side.cell).locate(middle));
      basis.displacement(displacement, moved);
      // A simplex is positively oriented, so it lies to the left of a side that follows its vertices' order.
      const follows = side.vertices[(side.vertices.indexOf(vertices[0]) + 1) % 3] === vertices[1];
      const scale = (follows ? 1 : -1) / length;
      opening += scale * (moved[1] * (second[0] - first[0]) - moved[0] * (second[1] - first[1]));
      sliding += scale * (moved[0] * (second[0] - first[0]) + moved[1] * (second[1] - first[1]));
    }
    crack.largest = Math.max(crack.largest, Math.hypot(opening, sliding));
    if (opening < crack.least) Object.assign(crack, { least: opening, at: first });
  }
  return found.map(({ least, largest, at }, index) =>
    cut.cracks[index].friction === undefined && least < -0.03 * largest ? at : undefined,
  );
}

export function doubtsAbout(
  cut: CutCracks,
  tip: Tip,
  { KI, KII }: Intensity,
  nearest: Obstacle,
  overlap?: Point,
): Doubts {
  const { subdivision } = cut.partition;
  const { body } = subdivision;
  const where = formatPoint(tip.position);
  const doubts: { clearance?: string; coarse?: string; overlap?: string } = {};
  const [{ cell }] = subdivision.simplicesWith([tip.vertex]);
  const corners = cornersOfCell(body, cell).map((node) => nodePosition(body, node));
  const longest = Math.max(...segmentsOf([...corners, corners[0]]).map((side) => distance(...side)));
  if (nearest.distance < TRUSTED_CLEARANCE * tip.size) {
    const cells = formatNumber(nearest.distance / tip.size, 2);
    doubts.clearance = `K cannot be trusted at ${where}: the tip is only ${cells} cells from ${nearest.name}. Refine the mesh there if this step matters.`;
  } else if (nearest.distance < (LINEAR_CLEARANCE[cellShape(body, cell).type] ?? 1) * longest) {
    doubts.coarse = `K at ${where} may be several per cent low: the cells are coarse beside the distance to ${nearest.name}. Use smaller or quadratic cells.`;
  }
  const closed =
    KI < -0.01 * Math.abs(KII) ? `${where} (KI = ${formatNumber(KI, 3)})` : overlap && formatPoint(overlap);
  if (closed) {
    doubts.overlap = `The crack faces overlap at ${closed}, which real faces cannot. Check the sign of the loads, or give the crack a "friction" (0 for none) so that its faces touch.`;
  }
  return doubts;
}
