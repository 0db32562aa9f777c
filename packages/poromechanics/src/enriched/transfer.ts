import { fitPatch } from "@fissura/fe-core";
import { type Body, cellCenter, cellSize, cornersOfCell } from "@fissura/mesh";
import { type PointSet, pointCount } from "./points";

function byCell(sets: readonly PointSet[]): PointSet[][] {
  const cells: PointSet[][] = [];
  for (const set of sets) cells[set.cell] = [...(cells[set.cell] ?? []), set];
  return cells;
}

const samePlaces = (old: PointSet | undefined, set: PointSet): boolean =>
  old?.samples === set.samples ||
  (old?.samples.length === set.samples.length &&
    set.samples.every(({ at }, k) => at[0] === old.samples[k].at[0] && at[1] === old.samples[k].at[1]));

/**
 * Carries `width` numbers a point to new points, by superconvergent patch recovery (Zienkiewicz and Zhu 1992) over the cells
 * of one material around each cell that has changed. Such a cell keeps its own integral of each, and so its fluid.
 */
export function transferStates(
  { body, cellMaterial }: { readonly body: Body; readonly cellMaterial: Int32Array },
  from: readonly PointSet[],
  states: Float64Array,
  to: readonly PointSet[],
  width: number,
): Float64Array {
  const carried = new Float64Array(width * pointCount(to));
  const before = byCell(from);
  const pointsOf = (
    sets: readonly PointSet[],
    all: Float64Array,
  ): { at: readonly number[]; volume: number; values: Float64Array }[] =>
    sets.flatMap(({ samples, first }) =>
      samples.map(({ at, volume }, k) => ({
        at,
        volume,
        values: all.subarray(width * (first + k), width * (first + k + 1)),
      })),
    );
  byCell(to).forEach((sets, cell) => {
    const old = before[cell];
    if (old.length === sets.length && sets.every((set, k) => samePlaces(old[k], set))) {
      const count = sets.reduce((sum, { samples }) => sum + samples.length, 0);
      carried.set(states.subarray(width * old[0].first, width * (old[0].first + count)), width * sets[0].first);
      return;
    }
    const { start, items } = body.nodeCells;
    const around = new Set(
      cornersOfCell(body, cell).flatMap((node) => [...items.subarray(start[node], start[node + 1])]),
    );
    const real = (own: readonly PointSet[]): PointSet[] => own.filter(({ ghost }) => !ghost);
    const known = pointsOf(
      real([...around].flatMap((other) => (cellMaterial[other] === cellMaterial[cell] ? before[other] : []))),
      states,
    );
    const samples = {
      positions: known.map(({ at }) => at),
      weights: known.map(({ volume }) => volume),
      values: known.map(({ values }) => values),
    };
    const fit = fitPatch(samples, 1, cellCenter(body, cell), cellSize(body, cell));
    const fresh = pointsOf(sets, carried);
    for (const { at, values } of fresh) values.set(fit(at));
    const [was, is] = [pointsOf(real(old), states), pointsOf(real(sets), carried)];
    for (let k = 0; k < width; k++) {
      const [wanted, found] = [was, is].map(
        (points) =>
          points.reduce((sum, { volume, values }) => sum + volume * values[k], 0) /
          points.reduce((sum, { volume }) => sum + volume, 0),
      );
      for (const { values } of fresh) values[k] += wanted - found;
    }
  });
  return carried;
}
