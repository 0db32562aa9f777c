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
import { sampleCell, widthAcross } from "../kinematics/cell";
import { withCellField } from "../kinematics/cell-field";
import { largestSizes, requireCells, requireSmallCells, tooLarge } from "../kinematics/limits";
import { fullStress, stiffnessOf } from "../kinematics/voigt";
import { BulkCell } from "./bulk-cell";
import { type BulkLaw, bulkLaw } from "./bulk-law";
import { CondensedTerm } from "./condensed-term";
import { CrackedCell } from "./cracked-cell";
import { type CellCut, cutCells } from "./cut-cells";
import { openFrame } from "./open-frame";
import { type CondensedFormulation, crackOperators, grownShare, type JumpMode } from "./operators";
import { type JumpUpdate, SteppedCell } from "./stepped-cell";

export interface TrackedOptions extends Omit<PlaneCohesiveOptions, "leastShare"> {
  /** By default "skon", which is free of locking and keeps the traction continuous. */
  readonly formulation?: CondensedFormulation;
  /** The modes that may move; by default all that a cell has. The others stay at zero. */
  readonly modes?: readonly JumpMode[];
  /** "solved" by default. The other two reach the same states, in more global iterations. */
  readonly jumpUpdate?: JumpUpdate;
  /** For any material, the law of its cracks in place of the one that its softening curve gives. */
  readonly laws?: readonly (InterfaceLaw | undefined)[];
  /** For any material, the traction that its cracks add for a unit rate of the jump, in a run that has time. */
  readonly viscosities?: readonly (number | undefined)[];
}

/** What stays the same as the cracks grow. */
interface Setting {
  readonly solid: CohesiveSolid;
  readonly space: Space;
  readonly formulation: CondensedFormulation;
  readonly modes: readonly JumpMode[];
  readonly jumpUpdate: JumpUpdate;
  readonly bulks: readonly BulkLaw[];
  /** The cells of inelastic materials, before any is cut. */
  readonly inelastic: readonly BulkCell[];
  readonly viscosities: readonly (number | undefined)[];
  readonly largestSizes: readonly number[];
  /** For each material, of a notch and of a grown crack. */
  readonly laws: readonly (readonly InterfaceLaw[])[];
}

/** Continuous cracks in a plane body, whose jumps are condensed in each cell. A value never changes. */
export class TrackedCracks implements Discretisation {
  readonly space: Space;
  readonly terms: readonly [CondensedTerm];
  readonly cracked: readonly CrackedCell[];

  constructor(
    private readonly setting: Setting,
    private readonly tracker: PlaneTracker,
  ) {
    this.space = setting.space;
    const basis = new Basis(this.space);
    this.cracked = cutCells(tracker.finder.outline, tracker.state.segments).map((cut) =>
      crackCell(setting, basis, cut),
    );
    const cut = new Set(this.cracked.map(({ cell }) => cell.index));
    const cells = [...this.cracked, ...setting.inelastic.filter(({ cell }) => !cut.has(cell.index))];
    const symmetric =
      setting.formulation !== "skon" &&
      setting.inelastic.length === 0 &&
      setting.laws.flat().every((law) => law.symmetric);
    this.terms = [new CondensedTerm(cells, symmetric)];
  }

  /** The largest |A ∇φ − l n| / |A ∇φ| in a cut cell. At 0, "kos", "sos" and "skon" give the same answer. */
  get mismatch(): number {
    return this.cracked.reduce((most, { operators }) => Math.max(most, operators.mismatch), 0);
  }

  /** The mean stress of each cell that is cut or inelastic. */
  stresses(solution: Float64Array, [history]: readonly Float64Array[]): CellStresses {
    const [term] = this.terms;
    return new Map(
      term.cells.map((own, k) => {
        const { index, material } = own.cell;
        const stress = own.meanStress(solution, term.partOf(history, k));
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
    if (this.setting.inelastic.length === 0) return this.opened(whole);
    const [term] = this.terms;
    const intact = this.space.model.materials.map((_, material) => stiffnessOf(this.space.model, material));
    const damage = term.cells.map(
      (own, k) => [own.cell.index, own.damage(term.partOf(histories[0], k), intact[own.cell.material])] as const,
    );
    return this.opened(withCellField(this.space.body, whole, "bulkDamage", damage));
  }

  /** A frame of whole cells, with those that these cracks cut in two parts. */
  opened(frame: Frame): Frame {
    return openFrame(
      this.space.body,
      frame,
      this.cracked.map(({ cut }) => cut),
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
  const { solid, formulation, modes, jumpUpdate, bulks, laws, viscosities } = setting;
  const cell = sampleCell(basis, cut.cell);
  const largest = setting.largestSizes[cell.material];
  const grown = grownShare(cut, formulation) > 0;
  const width = Math.max(cellSize(solid.model.body, cut.cell), widthAcross(cell, cut.normal, cut.sides));
  if (grown && width >= largest) throw new SolverError(...tooLarge(solid, cut.cell, largest, width));
  const free: readonly JumpMode[] = grown ? modes : ALL_MODES;
  const operators = crackOperators(cell, cut, solid.model.thickness, formulation, free);
  const parts = [
    cell,
    bulks[cell.material],
    cut,
    operators,
    laws[cell.material][Number(grown)],
    grown ? viscosities[cell.material] : 0,
  ] as const;
  return jumpUpdate === "solved" ? new CrackedCell(...parts) : new SteppedCell(jumpUpdate, ...parts);
}

const ALL_MODES: readonly JumpMode[] = ["opening", "sliding", "rotation", "stretch"];

/**
 * Embedded cracks that are tracked through a plane body, ready for a `SolidProblem`. Its bulk may damage.
 * @throws InputError if a crack misses the body, or the cells do not suit the formulation or the softening
 */
export function trackedCracks(
  solid: CohesiveSolid,
  cracks: readonly PlaneCrack[],
  options: TrackedOptions = {},
): TrackedCracks {
  const { model } = solid;
  const { formulation = "skon", modes = ALL_MODES, jumpUpdate = "solved" } = options;
  if (formulation === "skon") {
    const fix = 'Use "formulation: rotating".';
    requireCells(solid, formulation, ["tri3", "quad4", "tri6", "quad8"], fix, "any");
  } else requireCells(solid, formulation, ["tri3"], 'Mesh with tri3, or leave "formulation" out.', "any");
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
  const bulks = model.materials.map((_, material) => bulkLaw(model, material));
  const ceded = Uint8Array.from(model.cellMaterial, (material) => Number(!bulks[material].assembled));
  const space = new Space(model, undefined, undefined, ceded);
  const basis = new Basis(space);
  const setting: Setting = {
    solid,
    space,
    formulation,
    modes: ALL_MODES.filter((mode) => modes.includes(mode)),
    jumpUpdate,
    bulks,
    inelastic: [...ceded.keys()]
      .filter((cell) => ceded[cell])
      .map((cell) => new BulkCell(sampleCell(basis, cell), bulks[model.cellMaterial[cell]])),
    viscosities: options.viscosities ?? [],
    largestSizes: largestSizes(solid),
    laws: model.materials.map((_, material) => [
      lawOf(solid, material, false),
      options.laws?.[material] ?? lawOf(solid, material, true),
    ]),
  };
  return new TrackedCracks(setting, tracker);
}
