import { SolverError } from "@fissura/errors";
import {
  buildFrame,
  type CellStresses,
  type Discretisation,
  type Frame,
  followPath,
  type Loading,
  type PlaneCrackState,
  type PlaneTracker,
  type SolidModel,
  SolidProblem,
  type Space,
  simplexMesh,
  type Term,
} from "@fissura/fe-core";
import { cellSize } from "@fissura/mesh";
import { type CellCut, cutCells } from "../condensed/cut-cells";
import { openFrame } from "../condensed/open-frame";
import { tooLarge } from "../kinematics/limits";
import { bandModulus, continuumLaw, slipLaw } from "./band-laws";
import { type Band, BandField, bandTracker, growBands } from "./band-tracker";
import { BandedCell } from "./banded-cell";
import { plasticFields } from "./fields";
import { pastFootings } from "./footing-edges";
import type { ShearMaterial, ShearOptions } from "./options";
import { PlasticTerm } from "./plastic-term";
import { flowsPastBands, readiness } from "./readiness";
import { type Setting, settingOf } from "./setting";
import { PLASTIC_STRAIN } from "./von-mises";

export type BandState = PlaneCrackState & {
  /** The cells on the lines that have not bifurcated yet, and so are still whole. */
  readonly waiting: readonly number[];
  /** Whether tips wait for the body to collapse, as they do in a trial run. */
  readonly patient: boolean;
  /** Whether a trial run ended short of that. */
  readonly guessed: boolean;
};

/** A body collapses once it dissipates this share of the work of a step. */
const COLLAPSE = 0.9;

/** A plastic body in plane strain with its shear bands. A value never changes. */
export class ShearBands implements Discretisation {
  readonly space: Space;
  readonly terms: readonly [PlasticTerm, ...Term[]];
  private readonly tracker: PlaneTracker;

  constructor(
    private readonly setting: Setting,
    tracker: PlaneTracker,
    private readonly state: BandState,
  ) {
    const { space, bulks, options, pressure, fixedTerms } = setting;
    this.space = space;
    this.tracker = tracker.restore(state);
    const waiting = new Set(state.waiting);
    const bands = cutCells(tracker.finder.outline, state.segments).flatMap((cut) =>
      waiting.has(cut.cell) ? [] : (bandIn(setting, cut) ?? []),
    );
    const symmetricBands = options.formulation?.endsWith("-s") === true && options.bandLaw !== "continuum";
    // A saddle point has negative pivots, which the driver would take for an instability.
    const symmetric = pressure.nodes.length === 0 && (bands.length === 0 || symmetricBands);
    this.terms = [new PlasticTerm(bulks, bands, symmetric), ...fixedTerms];
  }

  /** The length of band in the cells that are cut. */
  get cutLength(): number {
    return this.terms[0].bands.reduce((sum, { cut }) => sum + cut.length, 0);
  }

  /** The mean stress of each cell. */
  private stresses([history]: readonly Float64Array[]): CellStresses {
    return new Map(
      this.setting.bulks.map(({ cell: { offset } }, index) => {
        const [xx, yy, xy, zz] = history.subarray(offset, offset + 4);
        return [index, Float64Array.of(xx, xy, 0, xy, yy, 0, 0, 0, zz)];
      }),
    );
  }

  adapt(solution: Float64Array, histories: readonly Float64Array[]): ShearBands | undefined {
    const { state } = this;
    const growing = state.crackCount === 0 || state.tips.length > 0;
    if (!holdsBands(this.setting) || (!growing && state.waiting.length === 0)) return undefined;
    const [[term], [history]] = [this.terms, histories];
    if (state.patient && term.dissipatedShare(history) < COLLAPSE) return undefined;
    const ratios = readiness(this.space.body, term, history);
    const waiting = state.waiting.filter((cell) => ratios[cell] === 0);
    if (waiting.length < state.waiting.length) return this.restore({ ...state, waiting });
    if (!growing || waiting.length > 0) return undefined;
    const grown = growBands(this.tracker, new BandField(this.space, solution, this.stresses(histories), ratios));
    return grown && this.restore({ ...state, ...grown.state });
  }

  /**
   * This body before any loading, with the lines of its bands taken from a trial run to collapse. The flow at first yield
   * says little of how a body fails. Each cell on a line is still cut only when it bifurcates.
   */
  scouted(loading: Loading): ShearBands {
    const { crackCount, tips } = this.state;
    if (!holdsBands(this.setting) || (crackCount > 0 && tips.every((tip) => tip.path))) return this;
    const problem = new SolidProblem(this.restore({ ...this.state, patient: true }));
    let length = 0;
    try {
      for (const _ of followPath(problem, drawnOut(loading))) {
        const { segments, tips } = problem.discretisation.state;
        if (segments.length > 0 && (tips.length === 0 || segments.length === length)) break;
        length = segments.length;
      }
    } catch (error) {
      // The run itself will meet the same trouble, and report it with the steps before.
      if (!(error instanceof SolverError)) throw error;
    }
    const guessed = problem.discretisation.state.segments.length === 0;
    const found = ((guessed && this.adapt(problem.committed, problem.histories)) || problem.discretisation).state;
    const { outline } = this.tracker.finder;
    const state = crackCount === 0 ? pastFootings(outline, this.setting.options.footings ?? [], found) : found;
    const waiting = cutCells(outline, state.segments).map(({ cell }) => cell);
    return this.restore({ ...state, waiting, patient: false, guessed });
  }

  /**
   * The highest ratio of stress to yield stress, plus the mean of what plastic strain has taken from that ratio.
   * So it is in proportion to the load while the stress is uniform, and otherwise lets the first yield pass.
   */
  onset(_solution: Float64Array, [history]: readonly Float64Array[]): number {
    const { bulks, materials } = this.setting;
    let [highest, relieved] = [0, 0];
    for (const { cell, shearModulus } of bulks) {
      const { yieldStress = 1 / 0 } = materials[cell.cell.material] ?? {};
      const [xx, yy, xy, zz] = history.subarray(cell.offset, cell.offset + 4);
      const stress = Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy ** 2);
      highest = Math.max(highest, stress / yieldStress);
      relieved += (3 * shearModulus * cell.meanState(history, PLASTIC_STRAIN)) / yieldStress;
    }
    return highest + relieved / bulks.length;
  }

  warningsOf([history]: readonly Float64Array[]): string[] {
    const { state, setting } = this;
    if (!holdsBands(setting)) return [];
    const warnings = state.guessed && this.cutLength > 0 ? [GUESSED] : [];
    return flowsPastBands(setting, this.terms[0], history) ? [...warnings, BYPASSED] : warnings;
  }

  /** With the fields `plasticStrain`, of the bulk, and `pressure`. */
  frame(solution: Float64Array, histories: readonly Float64Array[]): Frame {
    const cuts = this.terms[0].bands.map(({ cut }) => cut);
    const lines = simplexMesh(
      2,
      cuts.map(({ crossings }) => [...crossings.values()]),
      2,
    );
    const whole = buildFrame(this.space, solution, [lines], this.stresses(histories));
    const nodeFields = [...whole.nodeFields, ...plasticFields(this.setting, solution, histories[0])];
    return openFrame(this.space.body, { ...whole, nodeFields }, cuts);
  }

  save(): BandState {
    return this.state;
  }

  restore(state: BandState): ShearBands {
    return new ShearBands(this.setting, this.tracker, state);
  }
}

const GUESSED =
  "A trial run did not reach plastic collapse, so the band follows its last flow, which may not be the way " +
  "the body fails. Drive a support further to find that.";
const BYPASSED =
  "Cells outside the bands have flowed by enough to exhaust a band, but do not soften, so the later loads may be too high. " +
  'If the plastic strain gathers along a line, give "bands" that path.';

/** The trial run may have to go further than the run itself: its bulk does not soften. */
function drawnOut(loading: Loading): Loading {
  const { to, steps = 20 } = loading;
  if (!to) return loading;
  const counts = typeof steps === "number" ? to.map(() => steps) : steps;
  const furthest = to.reduce((most, level) => (Math.abs(level) > Math.abs(most) ? level : most));
  return { ...loading, to: [...to, 4 * furthest], steps: [...counts, 30] };
}

function holdsBands({ options, materials }: Setting): boolean {
  return options.formulation !== "pgp" && materials.some((material) => material?.fractureEnergy);
}

/** @throws SolverError if the cell would snap back as it slips */
function bandIn({ solid, materials, options, laws, bulks }: Setting, cut: CellCut): BandedCell | undefined {
  const { cell, shearModulus } = bulks[cut.cell];
  const { material } = cell.cell;
  const { yieldStress = 0, fractureEnergy } = materials[material] ?? {};
  if (!fractureEnergy) return undefined;
  const { body, thickness } = solid.model;
  const modulus = bandModulus(yieldStress, fractureEnergy);
  const size = cellSize(body, cut.cell);
  const width = (options.bandWidth ?? 1e-3) * size;
  const law =
    options.bandLaw === "continuum"
      ? continuumLaw(cut.normal, laws[material]({ yieldStress, modulus: width * modulus, eager: true }), modulus, width)
      : slipLaw(cut.normal, yieldStress, modulus);
  const unloading = laws[material]({ yieldStress: 1 / 0, modulus: 0 });
  const banded = new BandedCell(cell, cut, unloading, law, thickness, options.formulation?.endsWith("-s") === true);
  const largest = (size * shearModulus * banded.relief) / law.steepness;
  if (size >= largest) throw new SolverError(...tooLarge(solid, cut.cell, largest));
  return banded;
}

/**
 * Von Mises plasticity in plane strain with embedded shear bands (Sánchez and others 2006), ready for a `SolidProblem`.
 * The model's own materials are linear elastic, and `materials` adds yielding to any of them. With no `bands`, one begins
 * in the first cell to bifurcate; `scouted` finds a better line for it.
 * @throws InputError if a band misses the body, or the cells do not suit the formulation or the softening
 */
export function shearBands(
  model: SolidModel,
  materials: readonly (ShearMaterial | undefined)[],
  bands: readonly Band[] = [],
  options: ShearOptions = {},
): ShearBands {
  const setting = settingOf(model, materials, options);
  const tracker = bandTracker(setting.solid, bands, options.averagingLength);
  return new ShearBands(setting, tracker, { ...tracker.state, waiting: [], patient: false, guessed: false });
}
