import { formatNumber, InputError } from "@fissura/errors";
import type { Frame } from "@fissura/fe-core";
import { DenseSolver } from "@fissura/linalg";
import type { Point } from "@fissura/mesh";
import type { Polygon } from "../laplace/check-loops";
import { perimeterOf } from "../shapes";
import { type Account, accountAfter } from "./account";
import { drivesOf, smoothed } from "./drive";
import { onSides, solveUnitLoad } from "./equilibrium";
import { frameOf } from "./frame";
import { frontsOf } from "./fronts";
import { type GridState, LevelGrid, REGRID } from "./grid";
import { advancesOf, onsetOf } from "./law";
import { type BrittleGrowth, type BrittleModel, DEFAULT_ELEMENTS, DEFAULT_SPREAD } from "./model";
import { outlineOf } from "./outline";
import { planOf } from "./plan";
import { frontLinesOf, regionsOf } from "./regions";

/** Plain data from which a run goes on, bit for bit. */
export type BrittleState = Account & {
  readonly step: number;
  /** Why the run has ended, once it has. */
  readonly reason: string;
  /** The level set of the next step. */
  readonly grid?: GridState;
  /** The greatest e of the first step, under the load factor 1. */
  readonly firstEnergy: number;
  /** Whether a front has become as sharp as the grid lets it. */
  readonly sharp: boolean;
};

export interface BrittlePoint {
  readonly at: Point;
  /** e at the step's load. */
  readonly energy: number;
  readonly curvature: number;
  /** How far it moves after this step. */
  readonly advance: number;
}

export interface BrittleStep {
  readonly state: BrittleState;
  /** The fronts within the body, each with the material on its left. A closed one repeats its first point. */
  readonly fronts: readonly Polygon[];
  readonly points: readonly BrittlePoint[];
  /** Where a front gives way first, and at what load; none once the body has broken. */
  readonly onset?: { readonly at: Point; readonly loadFactor: number };
  readonly unknowns: number;
  readonly warnings: readonly string[];
  /** Over some sides of the outline: the force on them, and their mean displacement. */
  onSides(sides: readonly number[]): { readonly force: number; readonly displacement: number };
  frame(): Frame & Required<Pick<Frame, "body">>;
}

/** A body whose fronts have less than this share of the first energy density is no longer loaded. */
const UNLOADED = 1e-6;
/** In finest cells: a tip with a smaller radius than this has no room to sharpen further. */
const SHARPEST = 2;

/** At the tip of a finger e goes as 1/ρ, so λ² goes as γc + Yc ρ, and is least for a crack. */
function sharpnessWarnings({ criticalEnergy, surfaceEnergy = 0 }: BrittleModel, radius: number): string[] {
  const excess = Math.sqrt(1 + (criticalEnergy * radius) / surfaceEnergy) - 1;
  if (excess < 0.05) return [];
  const effect =
    surfaceEnergy > 0
      ? `are up to ${formatNumber(100 * excess, 2)}% above those of a sharp crack`
      : "fall with the size of the cells";
  return [
    `A front has become as sharp as the grid lets it, so the loads from here on ${effect}. A greater "depth" lowers them.`,
  ];
}

/**
 * Checks a model without solving it.
 * @returns its warnings
 * @throws InputError whose path starts at a key of the model or of the growth
 */
export function checkBrittleModel(model: BrittleModel, growth: BrittleGrowth): readonly string[] {
  return planOf(model, growth).warnings;
}

/** Grows the holes of a body, from the initial defect or from the step after `saved` (Guilmin 2009, chapter 3). */
export function* followBrittleDamage(
  model: BrittleModel,
  growth: BrittleGrowth,
  saved?: BrittleState,
): Generator<BrittleStep, BrittleState> {
  const plan = planOf(model, growth);
  const { cell, increment, box } = plan;
  const { shearModulus, elementsPerLoop = DEFAULT_ELEMENTS } = model;
  const { steps, spread = DEFAULT_SPREAD } = growth;
  const outline = outlineOf(model);
  const solver = new DenseSolver();
  const leavesGrid = (point: Point): boolean => point.some((x, axis) => x < box[axis] || x > box[axis + 2]);
  let grid = saved?.grid && new LevelGrid(plan, saved.grid.cells, saved.grid.levels);
  let last = saved;
  while (!last?.reason) {
    const step = last ? last.step + 1 : 0;
    const fronts = grid ? frontsOf(grid, cell, elementsPerLoop) : plan.holes;
    // The given holes may be finer than the cells, and the outline beside them must be as fine.
    const finest = grid ? cell : Math.min(cell, ...fronts.map((points) => perimeterOf(points) / points.length));
    const unit = solveUnitLoad(model, regionsOf(outline, fronts, finest), solver);
    const raw = drivesOf(fronts, unit, shearModulus);
    const drives = raw.map((drive) => smoothed(drive, cell));
    const shown = drives.map((drive, front) => (step === 0 && plan.smooth[front] ? raw[front] : drive));
    const energy = shown.reduce((most, drive) => Math.max(most, ...drive.energy), 0);
    const firstEnergy = last?.firstEnergy ?? energy;
    const unloaded = unit.loose || unit.rigid || energy <= UNLOADED * firstEnergy;
    const onset = unloaded ? undefined : onsetOf(shown, model);
    if (!onset && !last)
      throw new InputError(
        "The loads put no stress on the holes.",
        "Give sides different displacements, or a traction.",
      );
    const loadFactor = growth.loadFactor ?? onset?.loadFactor ?? 0;
    let reason = "";
    if (!onset) reason = "The body has broken apart.";
    else if (loadFactor < onset.loadFactor)
      reason = `The holes have arrested. They would grow at a load factor of ${formatNumber(onset.loadFactor, 4)}.`;
    else if (step >= steps)
      reason = step > 0 ? `All ${step} steps are done.` : "The load at which the holes begin to grow is found.";
    else if (!outline && fronts.flat().some(leavesGrid)) reason = "A front has reached the edge of the grid.";
    let advances: number[][] | undefined;
    if (onset && !reason) {
      const overload = loadFactor / onset.loadFactor;
      advances = advancesOf(drives, model, onsetOf(drives, model) ?? onset, { overload, increment, spread, cell });
      if (!grid || step % REGRID === 0) grid = LevelGrid.around(plan, fronts, grid);
      grid.advance(fronts, advances);
    }
    const radius = step > 0 && onset ? 1 / onset.curvature : Number.POSITIVE_INFINITY;
    const sharp = last?.sharp || radius < SHARPEST * cell;
    const warnings = sharp && !last?.sharp ? sharpnessWarnings(model, radius) : [];
    last = {
      ...accountAfter(last, unit, model, loadFactor, !onset),
      step,
      reason,
      grid: grid?.save(),
      firstEnergy,
      sharp,
    };
    const lines = frontLinesOf(unit.regions);
    yield {
      state: last,
      fronts: lines,
      points: shown.flatMap(({ points, active, energy, curvature }, front) =>
        points
          .map((at, k) => ({
            at,
            energy: loadFactor ** 2 * energy[k],
            curvature: curvature[k],
            advance: advances?.[front][k] ?? 0,
          }))
          .filter((_, k) => active[k]),
      ),
      onset,
      warnings,
      unknowns: unit.regions.reduce((sum, { solution }) => sum + (solution?.unknowns ?? 0), 0),
      onSides: (sides) => onSides(unit, sides, shearModulus, loadFactor),
      frame: () => frameOf(unit, box, lines, shearModulus, loadFactor),
    };
  }
  return last;
}
