import { InputError } from "@fissura/errors";
import { refineModel, type SolidModel } from "@fissura/fe-core";
import { lameConstants } from "@fissura/materials";
import { Bisection, cellCode } from "@fissura/mesh";
import { cellsAfter, cellsAt } from "../misfit/locate";
import type { Measurements } from "../misfit/measurements";
import { scatterOf } from "../misfit/scatter";
import { Clusters, intervalsOf } from "./clusters";
import { checkMeasurements } from "./coverage";
import { curvaturesOf } from "./curvature";
import { type Fit, type FitOptions, fit } from "./fit";
import { endingOf, markCells } from "./marking";
import { Objective, type ObjectiveOptions } from "./objective";

export interface InversionOptions extends ObjectiveOptions, Partial<Omit<FitOptions, "target">> {
  /** The norm of the noise over that of the measurements. The run ends when the misfit is no more than noise. */
  readonly noise?: number;
  /** The run also ends at this relative misfit, which is TOL of table 1. */
  readonly tolerance?: number;
  /** How often the mesh is refined; 0 by default. */
  readonly rounds?: number;
  /** The share of the cells that a round marks; 0.2 by default. */
  readonly share?: number;
  /** Refinement stops short of this many cells. */
  readonly mostCells?: number;
  /**
   * `variational` fits the moduli of a trial refinement, and `linear`, the default, takes one step of that fit. With
   * `misfit`, a cell is judged by its own share of g, which is indicator II.
   */
  readonly indicator?: "variational" | "linear" | "misfit";
  /** Into how many intervals the moduli of unrefined cells are sorted. Without it each cell keeps its own. */
  readonly clusters?: number;
}

/** What is needed to go on after a round, as plain data. */
export type InversionState = {
  /** The cells that each round so far has marked. */
  readonly marks: readonly Int32Array[];
  readonly moduli: Float64Array;
  readonly displacement: Float64Array;
  /** Why this is the last round, if it is. */
  readonly ending?: string;
};

/** The fit on one mesh. */
export interface InversionRound extends Fit {
  readonly model: SolidModel;
  readonly displacement: Float64Array;
  readonly areas: Float64Array;
  /** How many moduli were fitted. */
  readonly unknowns: number;
  /** The noise that the residuals show: its standard deviation, and its norm over that of the measurements. */
  readonly scatter: { readonly deviation: number; readonly relative: number };
  readonly state: InversionState;
}

/** A fit that is to be refined may stagnate this many times sooner. More haste reaches a tolerance sooner, but marks worse. */
const HASTE = { plain: 5, toTolerance: 20 };

/** A model on the mixed element's cells. Other plane cells are divided into those. */
export function onMixedCells(model: SolidModel): SolidModel {
  const ready = model.body.cellCodes.every((code) => code === cellCode("tri6"));
  return ready ? model : refineModel(model, new Bisection(model.body), true).model;
}

/** By default from a fifth of the materials' least shear modulus to 20 times their largest. */
export function boundsOf({ materials }: SolidModel, { bounds }: InversionOptions): readonly [number, number] {
  const moduli = materials.map((material) => lameConstants(material).mu);
  const [least, most] = [Math.min(...moduli), Math.max(...moduli)];
  if (!bounds) return [least / 5, 20 * most];
  if (bounds[0] > 0 && bounds[0] <= least * (1 + 1e-12) && most <= bounds[1] * (1 + 1e-12) && bounds[0] < bounds[1])
    return bounds;
  throw new InputError(
    "The bounds do not enclose the first guess of the modulus.",
    "Give a positive least modulus, then the largest.",
    {
      path: ["inversion", "bounds"],
    },
  );
}

function halved(model: SolidModel, marks: Int32Array): { model: SolidModel; parents: Int32Array } {
  const bisection = new Bisection(model.body);
  const simplices = bisection.simplices();
  bisection.halve(Array.from(marks, (cell) => simplices[cell]));
  return refineModel(model, bisection);
}

/**
 * Recovers a shear modulus in each cell from measured displacements: it fits, refines, clusters and fits again; Arnold,
 * Reichling, Bruhns and Mosler (2010), table 1. The model's materials give the first guess and Poisson's ratio. It yields
 * each mesh's fit, from the one after `saved` on, and returns why it ended.
 * @throws InputError if the measurements do not suit the model, and SolverError if the first guess has no equilibrium
 */
export function* invertModuli(
  first: SolidModel,
  measurements: Measurements,
  options: InversionOptions = {},
  saved?: InversionState,
): Generator<InversionRound, string> {
  const bounds = boundsOf(first, options);
  let model = onMixedCells(first);
  let cells = cellsAt(model.body, measurements.positions);
  const refine = (marks: Int32Array): Int32Array => {
    const { model: next, parents } = halved(model, marks);
    [model, cells] = [next, cellsAfter(next.body, measurements.positions, cells, parents)];
    return parents;
  };
  for (const marks of saved?.marks ?? []) refine(marks);
  let objective = new Objective(model, measurements, options, cells);
  for (let state = saved; ; ) {
    let [start, labels]: [Float64Array | undefined, Int32Array | undefined] = [state?.moduli, undefined];
    let marks = state?.marks ?? [];
    if (state) {
      if (state.ending) return state.ending;
      const { moduli, displacement } = state;
      objective.evaluateAt(moduli, displacement);
      marks = [...marks, markCells(objective, moduli, bounds, options)];
      const parents = refine(marks[marks.length - 1]);
      objective = new Objective(model, measurements, options, cells);
      const intervals = options.clusters ? intervalsOf(moduli, options.clusters) : undefined;
      const isNew = (cell: number): boolean =>
        parents[cell - 1] === parents[cell] || parents[cell + 1] === parents[cell];
      labels = intervals && parents.map((parent, cell) => (isNew(cell) ? -1 : intervals[parent]));
      start = Float64Array.from(parents, (parent) => moduli[parent]);
    }
    const { references, triangles } = objective.forward;
    const clusters = new Clusters(triangles.areas, labels);
    if (!start) checkMeasurements(objective.misfit, options);
    // Against noise, the slow response of small and stiff cells is a regularisation worth keeping.
    else if (!options.noise) {
      objective.evaluate(clusters.unpack(clusters.pack(start)));
      clusters.balance(curvaturesOf(objective, clusters));
    }
    const ending = endingOf(objective, marks, options);
    const { stagnation: patient = 0.01, noise = 0, tolerance = 0 } = options;
    const stagnation = patient * (ending ? 1 : tolerance ? HASTE.toTolerance : HASTE.plain);
    // Each fitted unknown takes its share of the noise out of the misfit.
    const left = noise * Math.sqrt(Math.max(0.5, 1 - clusters.scales.length / cells.length));
    const target = Math.max(tolerance, left);
    const found = fit(objective, clusters, start ?? references, { ...options, bounds, stagnation, target });
    const reached = found.misfits[found.misfits.length - 1] <= target;
    state = {
      marks,
      moduli: found.moduli,
      displacement: objective.displacement,
      ending: reached ? `The misfit has reached the ${tolerance > left ? "tolerance" : "noise"}.` : ending,
    };
    const deviation = scatterOf(objective.misfit, objective.displacement);
    yield {
      ...found,
      model,
      displacement: objective.displacement,
      areas: triangles.areas,
      unknowns: clusters.scales.length,
      scatter: { deviation, relative: objective.misfit.ofNoise(deviation) },
      state,
    };
  }
}
