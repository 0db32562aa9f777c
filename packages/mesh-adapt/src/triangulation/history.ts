import { product3, productTransposed3, SymmetricFunction } from "@fissura/linalg";
import type { Material } from "@fissura/materials";
import { distance, simplexMeasure } from "@fissura/mesh";
import type { Cell } from "./cell";
import type { WeightedPoint } from "./cell-mapping";
import type { Setting } from "./setting";

export interface HistoryPoint extends WeightedPoint {
  readonly state: Float64Array;
}

export function historyPoints({ mapping }: Setting, cells: readonly Cell[]): HistoryPoint[] {
  return cells.flatMap((cell) =>
    cell.history.length === 0 ? [] : mapping.pointsOf(cell).map((point, k) => ({ ...point, state: cell.history[k] })),
  );
}

function pastOf(state: Float64Array): number {
  return state[state.length - 2] + state[state.length - 1];
}

/** What the histories of these cells say was stored and dissipated before this load step. A transfer should keep it. */
export function pastEnergy(setting: Setting, cells: readonly Cell[]): number {
  let sum = 0;
  for (const { state, volume } of historyPoints(setting, cells)) sum += volume * pastOf(state);
  return setting.model.thickness * sum;
}

/** A transfer may lose this share of the largest density of `pastEnergy`. */
const PEAK_LOSS = 0.02;

/** Whether a transfer has kept the most strained point. */
export function keepsPeak(before: readonly Float64Array[], after: readonly Float64Array[]): boolean {
  const [old, kept] = [before, after].map((states) => states.reduce((most, state) => Math.max(most, pastOf(state)), 0));
  return kept >= (1 - PEAK_LOSS) * old;
}

/** Each point of a new cell takes the state of the nearest old one; Mosler (2007), (6.21). */
export function nearestHistory(
  { mapping }: Setting,
  cell: Pick<Cell, "nodes">,
  old: readonly HistoryPoint[],
): Float64Array[] {
  if (old.length === 0) return [];
  return mapping
    .pointsOf(cell)
    .map(({ position }) =>
      old.reduce((best, next) => (distance(next.position, position) < distance(best.position, position) ? next : best)),
    )
    .map(({ state }) => state);
}

const [exponential, logarithm] = [new SymmetricFunction("exp", []), new SymmetricFunction("log", [])];

/** Of A = V R, the logarithm of the stretch V. */
function logStretch(tensor: Float64Array): Float64Array {
  logarithm.at(productTransposed3(tensor, tensor, new Float64Array(9)));
  return logarithm.value.map((value) => value / 2);
}

/**
 * The weighted mean of states. Nine numbers that start as the identity are a deformation such as (Fᵖ)⁻¹. Its logarithmic
 * stretch is averaged, which keeps a determinant of 1, and it has the rotation of the heaviest state.
 */
function meanState(
  { initialState }: Material,
  parts: readonly { state: Float64Array; volume: number }[],
): Float64Array {
  const whole = parts.reduce((sum, { volume }) => sum + volume, 0);
  const meanOf = (arrays: readonly Float64Array[]): Float64Array =>
    arrays[0].map((_, k) => arrays.reduce((sum, values, part) => sum + parts[part].volume * values[k], 0) / whole);
  const mean = meanOf(parts.map(({ state }) => state));
  const heaviest = parts.indexOf(parts.reduce((best, next) => (next.volume > best.volume ? next : best)));
  for (let at = 0; at + 9 <= initialState.length; at++) {
    if (!initialState.subarray(at, at + 9).every((value, k) => value === Number(k % 4 === 0))) continue;
    const tensors = parts.map(({ state }) => state.subarray(at, at + 9));
    const logs = tensors.map(logStretch);
    exponential.at(logs[heaviest].map((value) => -value));
    const rotation = product3(exponential.value, tensors[heaviest], new Float64Array(9));
    exponential.at(meanOf(logs));
    product3(exponential.value, rotation, mean.subarray(at, at + 9));
    at += 8;
  }
  return mean;
}

/**
 * The history of a part of a cell. The strain of a quadratic cell is linear, and so must its plastic strain stay: the
 * nearest state would leave an elastic strain as large as the plastic one's variation. So the state is extended linearly from
 * the parent's points, which form a simplex. Its first number, the accumulated flow, stays positive.
 */
export function inheritedHistory(setting: Setting, cell: Cell, parent: readonly HistoryPoint[]): Float64Array[] {
  if (parent.length < 2) return parent.map(({ state }) => state);
  const corners = parent.map(({ position }) => position);
  return setting.mapping.pointsOf(cell).map(({ position }) => {
    if (parent.every(({ state }) => state === parent[0].state)) return parent[0].state;
    const parts = parent.map(({ state }, k) => ({
      state,
      volume: simplexMeasure(corners.with(k, position)) / simplexMeasure(corners),
    }));
    const state = meanState(setting.lawOf(cell), parts);
    if (parent.every((point) => point.state[0] >= 0)) state[0] = Math.max(0, state[0]);
    return state;
  });
}

/**
 * The history of a cell that replaces finer ones: the mean by volume, which keeps the dissipation; Mosler (2007), (6.29).
 * Each new point takes volume from the nearest old ones until it is full, so that none is counted twice or lost.
 */
export function meanHistory(setting: Setting, cell: Cell, fine: readonly HistoryPoint[]): Float64Array[] {
  if (fine.length === 0) return [];
  const coarse = setting.mapping.pointsOf(cell);
  const [room, left] = [coarse, fine].map((points) => {
    const whole = points.reduce((sum, { volume }) => sum + volume, 0);
    return points.map(({ volume }) => volume / whole);
  });
  const parts = coarse.map((): { state: Float64Array; volume: number }[] => []);
  const pairs = coarse.flatMap((to, i) => fine.map((from, j) => ({ i, j, gap: distance(to.position, from.position) })));
  for (const { i, j } of pairs.sort((a, b) => a.gap - b.gap)) {
    const volume = Math.min(room[i], left[j]);
    if (volume > 0) parts[i].push({ state: fine[j].state, volume });
    room[i] -= volume;
    left[j] -= volume;
  }
  return parts.map((list) => meanState(setting.lawOf(cell), list));
}
