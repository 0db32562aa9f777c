import { Bisection } from "@fissura/mesh";
import { variationalIndicator } from "./indicator";
import type { InversionOptions } from "./inversion";
import type { Objective } from "./objective";

/** A cell is marked only if each half can expect a measurement. */
const FEWEST_MEASUREMENTS = 2;

/** How many cells may still be added. Without a regularisation there may be no more cells than measurements. */
function roomOf(
  { misfit }: Objective,
  { regularisation, mostCells = Number.POSITIVE_INFINITY }: InversionOptions,
): number {
  return Math.min(mostCells, regularisation ? mostCells : misfit.cells.length) - misfit.body.cellCount;
}

/** Why a mesh is the last, if it is. */
export function endingOf(
  objective: Objective,
  marks: readonly Int32Array[],
  options: InversionOptions,
): string | undefined {
  if (marks.length >= (options.rounds ?? 0))
    return marks.length > 0 ? "All rounds of refinement are done." : "The fit has ended.";
  if (roomOf(objective, options) < 2 || marks.at(-1)?.length === 0)
    return "The measurements, or the limit on the cells, allow no finer mesh.";
  return undefined;
}

/** The cells to halve, best first. The objective must stand evaluated at `moduli`. */
export function markCells(
  objective: Objective,
  moduli: Float64Array,
  bounds: readonly number[],
  options: InversionOptions,
): Int32Array {
  const { body, members } = objective.misfit;
  const wanted = (cell: number): boolean => members[cell].length >= FEWEST_MEASUREMENTS;
  const bisection = new Bisection(body);
  const scores =
    options.indicator === "misfit"
      ? objective.shares
      : variationalIndicator(objective, bisection, moduli, bounds, {
          wanted,
          linear: options.indicator !== "variational",
        });
  const ranked = Int32Array.from(scores.keys())
    .filter((cell) => wanted(cell) && scores[cell] > 0)
    .sort((a, b) => scores[b] - scores[a] || a - b)
    .slice(0, Math.ceil((options.share ?? 0.2) * body.cellCount));
  let room = roomOf(objective, options);
  const simplices = bisection.simplices();
  return ranked.filter((cell) => {
    if (bisection.subdivision.simplicesOf(cell).length > 1) return false;
    const { added, removed } = bisection.trial(simplices[cell]);
    if (added.length - removed.length > room) return false;
    room -= added.length - removed.length;
    bisection.halve([simplices[cell]]);
    return true;
  });
}
