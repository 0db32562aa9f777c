import type { DenseSolver } from "@fissura/linalg";
import type { Point } from "@fissura/mesh";
import type { BoundaryElement, Condition, Loop } from "../laplace/problem";
import { solveRegion } from "../laplace/solve-laplace";
import type { AntiplaneValue, BrittleModel } from "./model";
import { type Chain, type Corner, pointsOf, type Region } from "./regions";

export interface SolvedRegion extends Region {
  /** None for a piece that nothing holds. */
  readonly solution?: ReturnType<typeof solveRegion>;
}

/** The state under the load factor 1, for each unit of thickness. */
export interface UnitState {
  readonly regions: readonly SolvedRegion[];
  /** The elements of the pieces that are held. */
  readonly elements: readonly (BoundaryElement & Corner)[];
  /** The work of the tractions on the displacement, and of the reactions on the prescribed motion. */
  readonly travel: number;
  readonly reaction: number;
  /** Whether a traction acts on a piece that nothing holds. */
  readonly loose: boolean;
  /** Whether the loads only shift the body, so that any stress is round-off. */
  readonly rigid: boolean;
}

/** Displacements that differ by less than this share are the same. */
const SAME = 1e-12;

const valueAt = (value: AntiplaneValue, point: Point): number => (typeof value === "number" ? value : value(point));

export function solveUnitLoad(model: BrittleModel, pieces: readonly Region[], solver: DenseSolver): UnitState {
  const { conditions = [], shearModulus, remoteStress } = model;
  const conditionOf = ({ side = -1 }: Corner): Condition => {
    const given = conditions[side] ?? { traction: 0 };
    return "displacement" in given
      ? { value: (point) => valueAt(given.displacement, point) }
      : { flux: (point) => valueAt(given.traction, point) / shearModulus };
  };
  const loopOf = (chain: Chain): Loop => ({ points: pointsOf(chain), condition: (side) => conditionOf(chain[side]) });
  const isHeld = ({ outline }: Region): boolean => outline?.some((corner) => "value" in conditionOf(corner)) ?? true;
  const regions = pieces.map((region): SolvedRegion => {
    if (!isHeld(region)) return region;
    const outline = region.outline && loopOf(region.outline);
    const remoteGradient = remoteStress?.map((stress) => stress / shearModulus);
    return { ...region, solution: solveRegion({ outline, holes: region.holes.map(loopOf), remoteGradient }, solver) };
  });
  const elements = regions.flatMap(({ outline = [], holes, solution }) => {
    const corners = [outline, ...holes].flat();
    return [solution?.outline ?? [], ...(solution?.holes ?? [])]
      .flat()
      .map((element, k) => ({ ...element, ...corners[k] }));
  });
  let [travel, reaction] = [0, 0];
  for (const element of elements) {
    const {
      length,
      normal,
      value: [u, v],
      flux: [p, q],
    } = element;
    const work = (shearModulus * length * (2 * u * p + u * q + v * p + 2 * v * q)) / 6;
    if ("value" in conditionOf(element)) reaction += work;
    else travel += work;
    // An infinite medium has infinite energy. This is what its holes add to it, by the reciprocal theorem.
    if (remoteStress) travel -= ((remoteStress[0] * normal[0] + remoteStress[1] * normal[1]) * length * (u + v)) / 2;
  }
  const loose = regions.some(
    ({ solution, outline = [] }) => !solution && outline.some(({ side = -1 }) => conditions[side]),
  );
  const shift = elements.find((element) => "value" in conditionOf(element))?.value[0];
  const rigid =
    shift !== undefined &&
    elements.every((element) =>
      "value" in conditionOf(element)
        ? element.value.every((value) => Math.abs(value - shift) <= SAME * Math.abs(shift))
        : element.flux.every((flux) => flux === 0),
    );
  return { regions, elements, travel, reaction, loose, rigid };
}

/** The force on some sides of the outline, and their mean displacement. */
export function onSides(
  { elements }: UnitState,
  sides: readonly number[],
  shearModulus: number,
  loadFactor: number,
): { force: number; displacement: number } {
  let [force, moved, total] = [0, 0, 0];
  for (const { side = -1, length, value, flux } of elements) {
    if (!sides.includes(side)) continue;
    force += (shearModulus * length * (flux[0] + flux[1])) / 2;
    moved += (length * (value[0] + value[1])) / 2;
    total += length;
  }
  return { force: loadFactor * force, displacement: total > 0 ? (loadFactor * moved) / total : 0 };
}
