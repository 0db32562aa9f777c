import { InputError, SolverError } from "@fissura/errors";
import {
  Basis,
  buildFrame,
  type CellStresses,
  type CohesiveSolid,
  type Discretisation,
  type Frame,
  lawOf,
  missedBody,
  type PlaneCohesiveOptions,
  type PlaneCrack,
  type PlaneCrackState,
  type PlaneTracker,
  planeTracker,
  Space,
  StressField,
} from "@fissura/fe-core";
import type { InterfaceLaw } from "@fissura/materials";
import { cellSize } from "@fissura/mesh";
import { sampleCell } from "../kinematics/cell";
import { largestSizes, requireCells, requireSmallCells, tooLarge } from "../kinematics/limits";
import { fullStress, type Matrix, stiffnessOf } from "../kinematics/voigt";
import { CondensedTerm } from "./condensed-term";
import { CrackedCell } from "./cracked-cell";
import { type CellCut, cutCells } from "./cut-cells";
import { openFrame } from "./open-frame";
import { type CondensedFormulation, crackOperators, grownShare, type JumpMode } from "./operators";

export interface TrackedOptions extends Omit<PlaneCohesiveOptions, "leastShare"> {
  /** By default "skon", which is free of locking and keeps the traction continuous. */
  readonly formulation?: CondensedFormulation;
  /** The modes that may move; by default all that a cell has. The others stay at zero. */
  readonly modes?: readonly JumpMode[];
  /** For any material, the law of its cracks in place of the one that its softening curve gives. */
  readonly laws?: readonly (InterfaceLaw | undefined)[];
}

/** What stays the same as the cracks grow. */
interface Setting {
  readonly solid: CohesiveSolid;
  readonly space: Space;
  readonly formulation: CondensedFormulation;
  readonly modes: readonly JumpMode[];
  readonly stiffnesses: readonly Matrix[];
  readonly largestSizes: readonly number[];
  /** For each material, of a notch and of a grown crack. */
  readonly laws: readonly (readonly InterfaceLaw[])[];
}

/** Continuous cracks in a plane body, whose jumps are condensed in each cell. A value never changes. */
export class TrackedCracks implements Discretisation {
  readonly space: Space;
  readonly terms: readonly [CondensedTerm];

  constructor(
    private readonly setting: Setting,
    private readonly tracker: PlaneTracker,
  ) {
    this.space = setting.space;
    const basis = new Basis(this.space);
    const cells = cutCells(tracker.finder.outline, tracker.state.segments).map((cut) => crackCell(setting, basis, cut));
    const symmetric = setting.formulation !== "skon" && setting.laws.flat().every((law) => law.symmetric);
    this.terms = [new CondensedTerm(cells, symmetric)];
  }

  /** The largest |A ∇φ − l n| / |A ∇φ| in a cut cell. At 0, "kos", "sos" and "skon" give the same answer. */
  get mismatch(): number {
    return this.terms[0].cells.reduce((most, { operators }) => Math.max(most, operators.mismatch), 0);
  }

  /** The mean stress of each cut cell. */
  stresses(solution: Float64Array, [history]: readonly Float64Array[]): CellStresses {
    const [term] = this.terms;
    return new Map(
      term.cells.map((cracked, k) => {
        const { index, material } = cracked.cell;
        const stress = cracked.meanStress(this.setting.stiffnesses[material], solution, term.partOf(history, k));
        return [index, fullStress(this.space.model, material, stress)];
      }),
    );
  }

  adapt(solution: Float64Array, histories: readonly Float64Array[]): TrackedCracks | undefined {
    const grown = this.tracker.grow(new StressField(this.space, solution, this.stresses(solution, histories)));
    return grown && new TrackedCracks(this.setting, grown);
  }

  onset(solution: Float64Array, histories: readonly Float64Array[]): number {
    return this.tracker.onset(new StressField(this.space, solution, this.stresses(solution, histories)));
  }

  frame(solution: Float64Array, histories: readonly Float64Array[]): Frame {
    const whole = buildFrame(this.space, solution, this.tracker.meshes(), this.stresses(solution, histories));
    return openFrame(
      this.space.body,
      whole,
      this.terms[0].cells.map(({ cut }) => cut),
    );
  }

  save(): PlaneCrackState {
    return this.tracker.state;
  }

  restore(state: PlaneCrackState): TrackedCracks {
    return new TrackedCracks(this.setting, this.tracker.restore(state));
  }
}

function crackCell(setting: Setting, basis: Basis, cut: CellCut): CrackedCell {
  const { solid, formulation, modes, stiffnesses, laws } = setting;
  const cell = sampleCell(basis, cut.cell);
  const largest = setting.largestSizes[cell.material];
  const grown = grownShare(cut, formulation) > 0;
  if (grown && cellSize(solid.model.body, cut.cell) >= largest)
    throw new SolverError(...tooLarge(solid, cut.cell, largest));
  const free: readonly JumpMode[] = grown ? modes : ALL_MODES;
  const operators = crackOperators(cell, cut, stiffnesses[cell.material], solid.model.thickness, formulation, free);
  return new CrackedCell(cell, cut, operators, laws[cell.material][Number(grown)]);
}

const ALL_MODES: readonly JumpMode[] = ["opening", "sliding", "rotation", "stretch"];

/**
 * Embedded cracks that are tracked through tri3 and quad4 cells, ready for a `SolidProblem`.
 * @throws InputError if a crack misses the body, or the cells do not suit the formulation or the softening
 */
export function trackedCracks(
  solid: CohesiveSolid,
  cracks: readonly PlaneCrack[],
  options: TrackedOptions = {},
): TrackedCracks {
  const { model } = solid;
  const { formulation = "skon", modes = ALL_MODES } = options;
  if (formulation === "skon") {
    const fix =
      model.kind === "solid"
        ? 'Use "formulation: rotating".'
        : 'Mesh with one of those, or use "analysis: cohesive-crack".';
    requireCells(solid, formulation, ["tri3", "quad4"], fix);
  } else requireCells(solid, formulation, ["tri3"], 'Mesh with tri3, or leave "formulation" out.');
  if (!modes.includes("opening"))
    throw new InputError("A crack without the opening mode cannot soften.", 'Add "opening".', { path: ["modes"] });
  requireSmallCells(solid, "every");
  // A cut cell's stress is at the strength, so only the cell ahead can tell when to go on.
  const tracker = planeTracker(solid, cracks, { ...options, trigger: options.trigger ?? "ahead" });
  const { outline } = tracker.finder;
  cracks.forEach((given, index) => {
    const own = tracker.state.segments.filter(({ crack }) => crack === index);
    if ("polyline" in given && cutCells(outline, own).length === 0) throw missedBody(outline, given, index);
  });
  const setting: Setting = {
    solid,
    space: new Space(model),
    formulation,
    modes: ALL_MODES.filter((mode) => modes.includes(mode)),
    stiffnesses: model.materials.map((_, material) => stiffnessOf(model, material)),
    largestSizes: largestSizes(solid),
    laws: model.materials.map((_, material) => [
      lawOf(solid, material, false),
      options.laws?.[material] ?? lawOf(solid, material, true),
    ]),
  };
  return new TrackedCracks(setting, tracker);
}
