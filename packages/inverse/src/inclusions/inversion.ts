import { InputError, SolverError } from "@fissura/errors";
import type { SolidModel } from "@fissura/fe-core";
import { type Region, sampleField } from "@fissura/levelset";
import type { Measurements } from "../misfit/measurements";
import { Misfit } from "../misfit/misfit";
import { bestFactor, explicitCurvature, gaussNewtonCurvature, stepCoefficients } from "./coefficient-step";
import { type InterfaceOptions, type InterfaceState, startInterface, stepInterface } from "./interface-step";
import { leastEigenvalue, stepMultiplier } from "./multiplier";
import { Observation } from "./observation";
import { coefficientsOf, type Equation, type Phases, phasesOf } from "./phases";
import { insideShares } from "./shapes";
import { TwoPhaseBody } from "./two-phase-body";

export interface InclusionOptions extends InterfaceOptions {
  /** What is sought; "both" by default. The rest stays at its first guess. */
  readonly find?: "both" | "coefficients" | "shape";
  /** r. By default 20 / a², where a is the least eigenvalue of the operator. */
  readonly penalty?: number;
  /** The weight w of the perimeter. By default it follows the misfit of one measured value. */
  readonly perimeter?: number;
  /** What divides the coefficients' slopes: the Gauss-Newton matrix, by default, or the explicit terms of the thesis. */
  readonly coefficientUpdate?: "gauss-newton" | "explicit";
}

/** Plain data from which an inversion goes on. */
export type InclusionState = InterfaceState & {
  readonly iteration: number;
  readonly coefficients: Float64Array;
  readonly multiplier: Float64Array;
  readonly curvature: Float64Array;
};

export interface InclusionEstimate extends Phases {
  /** The field that these phases give. */
  readonly field: Float64Array;
  /** Its root mean square error, over that of the data about the mean of the prescribed values. */
  readonly misfit: number;
  /** Of the inclusions. */
  readonly area: number;
}

const PENALTY = 20;
/** The Gauss-Newton matrix is renewed after so many iterations. */
const RENEWAL = 5;

/** The shape and coefficients of inclusions from a measured field: Algorithm 3.1 of Hegemann (2013). */
export class InclusionInversion {
  readonly start: InclusionState;
  /** Whether the data fix the coefficients only up to a common factor. The matrix then keeps its first modulus. */
  readonly onlyRatios: boolean;
  private readonly solid: TwoPhaseBody;
  private readonly observation: Observation;
  /** ∫ |d − datum|², which an offset of the whole field, such as a temperature in kelvins, leaves alone. */
  private readonly signal: number;
  /** r times the square of the matrix's first coefficient, which the default holds as the coefficients change. */
  private readonly scaledPenalty: number;

  /** @throws InputError if nothing loads the body, or the first guess has one phase only */
  constructor(
    model: SolidModel,
    equation: Equation,
    measurements: Measurements,
    private readonly guess: Phases & { readonly shape: Region },
    private readonly options: InclusionOptions = {},
  ) {
    const solid = new TwoPhaseBody(model, equation);
    this.solid = solid;
    this.onlyRatios = solid.onlyRatios && options.find !== "shape";
    const coefficients = coefficientsOf(equation, guess);
    const levels = sampleField(model.body, guess.shape);
    requireSolvable(solid, levels, coefficients, options);
    this.observation = new Observation(solid, new Misfit(model.body, measurements));
    solid.use(levels, coefficients);
    this.scaledPenalty = PENALTY * (coefficients[solid.width] / leastEigenvalue(solid)) ** 2;
    this.signal = this.observation.squaredError(solid.datum()) || this.observation.squares;
    // The matrix changes faster than the inclusions, so an error common to both would turn into a false contrast.
    const isScaled = !solid.onlyRatios && options.find !== "shape" && options.coefficientUpdate !== "explicit";
    const factor = isScaled ? bestFactor(solid, this.observation) : 1;
    for (let k = 0; k < coefficients.length; k++) coefficients[k] *= factor;
    const [multiplier, curvature] = [new Float64Array(solid.load.length), new Float64Array(0)];
    this.start = { ...startInterface(levels), iteration: 0, coefficients, multiplier, curvature };
  }

  /** @throws SolverError if a phase vanishes */
  iterate(state: InclusionState): InclusionState {
    const { solid, observation, options } = this;
    const { width, body } = solid;
    const { find = "both", penalty = this.scaledPenalty / state.coefficients[width] ** 2 } = options;
    let { coefficients, curvature } = state;
    solid.use(state.levels, coefficients);
    const { field, multiplier } = stepMultiplier(solid, observation, state.multiplier, penalty);
    const gradients = solid.gradients(field);
    const stresses = Array.from({ length: width }, (_, kind) => solid.unitStress(gradients, kind));
    const tested = solid.gradients(multiplier);
    const works = stresses.map((stress) => cellProducts(stress, tested, 2 * width));
    if (find !== "shape") {
      const isExplicit = options.coefficientUpdate === "explicit";
      if (isExplicit) curvature = explicitCurvature(solid, stresses, coefficients, penalty);
      else if (state.iteration % RENEWAL === 0) curvature = gaussNewtonCurvature(solid, stresses, observation);
      const slopes = coefficients.map((_, k) =>
        works[k % width].reduce((sum, work, cell) => sum + work * solid.areaOf(cell, Math.floor(k / width)), 0),
      );
      coefficients = stepCoefficients(solid, coefficients, slopes, curvature, solid.onlyRatios && !isExplicit);
    }
    const next = { ...state, iteration: state.iteration + 1, coefficients, multiplier, curvature };
    if (find === "coefficients") return next;
    // ε(u) : (C₁ − C₂) : ε(v), of (3.41) and (3.42), for the coefficients with which u and v were found.
    const density = new Float64Array(body.cellCount);
    works.forEach((work, kind) => {
      const jump = state.coefficients[kind] - state.coefficients[width + kind];
      for (let cell = 0; cell < density.length; cell++) density[cell] += jump * work[cell];
    });
    const { perimeter = defaultPerimeter(observation, this.signal, field, state.iteration) / body.bounds.size } =
      options;
    const moved = stepInterface(solid.grid, state, solid.atNodes(density), perimeter, options);
    if (hasBothPhases(moved.levels)) return { ...next, ...moved };
    throw new SolverError(
      `The ${moved.levels[0] < 0 ? "matrix" : "inclusions"} vanished in iteration ${next.iteration}.`,
      'The body may be uniform. Otherwise lower "perimeter", or start from another shape or contrast.',
    );
  }

  /** The largest relative change between two states: of a coefficient, or of the inclusions' area, gained and lost. */
  change(before: InclusionState, after: InclusionState): number {
    const { body, width } = this.solid;
    const [old, shares] = [before, after].map(({ levels }) => insideShares(body, levels));
    const moved = shares.reduce((sum, share, cell) => sum + Math.abs(share - old[cell]), 0);
    const drift = this.onlyRatios ? after.coefficients[width] / before.coefficients[width] : 1;
    const changes = after.coefficients.map(
      (value, k) => Math.abs(value - drift * before.coefficients[k]) / after.coefficients[k - (k % width)],
    );
    return Math.max(moved / shares.reduce((a, b) => a + b), ...changes);
  }

  estimate({ levels, coefficients }: InclusionState): InclusionEstimate {
    const { solid, observation, guess } = this;
    solid.use(levels, coefficients);
    const field = solid.forward();
    const { coefficient, young } = phasesOf(solid.equation, coefficients).matrix;
    const scale = this.onlyRatios
      ? (guess.matrix.young ?? guess.matrix.coefficient ?? 1) / (young ?? coefficient ?? 1)
      : 1;
    return {
      ...phasesOf(
        solid.equation,
        coefficients.map((value) => value * scale),
      ),
      field,
      misfit: Math.sqrt(observation.squaredError(field) / this.signal),
      area: solid.cellArea * solid.shares.reduce((a, b) => a + b),
    };
  }
}

/**
 * The cost of a boundary as long as the body's diagonal: 150 variances of one value, but at most 2% of the squared error,
 * and at least 2.5e-5 of the squared signal, which covers the error of the grid. It sets in over 100 iterations, or it
 * would close the inclusions before they have any contrast.
 */
function defaultPerimeter(observation: Observation, signal: number, field: Float64Array, iteration: number): number {
  const noise = Math.min(0.02, 150 / observation.count) * observation.squaredError(field);
  return Math.min(1, iteration / 100) ** 2 * Math.max(noise, 2.5e-5 * signal);
}

function cellProducts(first: Float64Array, second: Float64Array, count: number): Float64Array {
  const products = new Float64Array(first.length / count);
  for (let cell = 0; cell < products.length; cell++)
    for (let k = count * cell; k < count * (cell + 1); k++) products[cell] += first[k] * second[k];
  return products;
}

function hasBothPhases(levels: Float64Array): boolean {
  return levels.some((level) => level < 0) && levels.some((level) => level > 0);
}

function requireSolvable(
  { onlyRatios, prescribed, width }: TwoPhaseBody,
  levels: Float64Array,
  coefficients: Float64Array,
  { find, coefficientUpdate }: InclusionOptions,
): void {
  const refuse = (cause: string, fix: string, ...path: string[]): never => {
    throw new InputError(cause, fix, { path });
  };
  if (prescribed.length === 0) refuse("Nothing fixes the level of the field.", "Prescribe it on a side.", "supports");
  if (onlyRatios && !prescribed.some(Boolean))
    refuse("Nothing loads the body.", "Give the supports and loads of the test.", "supports");
  if (!hasBothPhases(levels))
    refuse("The first shape holds no node of the grid, or all of them.", "Check its position and size.", "inclusion");
  if (find === "shape" && coefficients.every((value, k) => value === coefficients[k % width]))
    refuse("Inclusions of the matrix's own material cannot be seen.", "Give their true material.", "inclusion");
  if (width === 1 && onlyRatios && coefficientUpdate === "explicit")
    refuse("The explicit update needs a source.", 'Use "gauss-newton".', "inversion", "coefficientUpdate");
}
