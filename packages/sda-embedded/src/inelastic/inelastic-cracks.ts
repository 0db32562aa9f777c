import { refuse } from "@fissura/errors";
import {
  type Discretisation,
  ExplicitProblem,
  type Frame,
  InelasticProblem,
  type Inertia,
  type SolidModel,
  SolidProblem,
  type SolidState,
} from "@fissura/fe-core";
import { unit } from "../kinematics/voigt";
import { cellVariables, frameOf, partingOf } from "./fields";
import { Growth, hairOf } from "./growth";
import { SLOT } from "./jump-cell";
import { JumpTerm } from "./jump-term";
import { lockingWarnings, obliqueWarnings } from "./locking";
import type { CellCrack, Fracture, InelasticCrackOptions, Plane } from "./options";
import { sidesOf } from "./plane-cut";
import { Setting } from "./setting";

/** A body of any material, at small or finite strain, with the cracks that its cells have so far. */
export interface InelasticCracks extends Discretisation {
  readonly cracks: readonly CellCrack[];
  readonly imbalanceAdvice: string;
  readonly stopAdvice: string;
  frame(solution: Float64Array, histories: readonly Float64Array[]): Frame;
  /** The largest cell means of the bulk's variables and of the jumps, and the work of the cracks and of their viscosity. */
  monitorsOf(bulk: Float64Array, histories: readonly Float64Array[]): Record<string, number>;
  warningsOf(histories: readonly Float64Array[], solution: Float64Array): string[];
  createProblem(saved?: SolidState, inertia?: Inertia): SolidProblem<InelasticCracks>;
  save(): readonly CellCrack[];
  restore(cracks: readonly CellCrack[]): InelasticCracks;
}

const FOLDING =
  "A band has slipped by nearly the size of a cell, whose nodes are about to pass each other. The run will stop there. " +
  "To go further, let the band lie within one layer of cells.";

const STOP_ADVICE =
  'If cracks have just begun to open, give "viscosity: automatic" or more "steps", or step with "explicit". ' +
  'If the bulk has failed beside a crack, lower the "onset". Under a given force, move a support instead.';

/** The plane of each cell that one of them cuts. */
function planesByCell(setting: Setting, planes: readonly Plane[]): Map<number, Plane> {
  const found = new Map<number, Plane>();
  planes.forEach(({ point, normal }, index) => {
    const plane = { point, normal: unit(normal) };
    const cut = setting.tables.filter(({ cell }) => new Set(sidesOf(cell.nodes, plane, hairOf(setting))).size > 1);
    if (cut.length === 0)
      refuse(
        ["cracks", index],
        "This plane cuts no cell.",
        "Give a point inside the body, and a normal that is not zero.",
      );
    for (const { cell } of cut) found.set(cell.index, plane);
  });
  return found;
}

/**
 * Cracks and slip bands embedded in a bulk that may go on flowing (Bude 2015; Mosler 2007, chapter 3). `fractures` has an
 * entry for each material. With the model's `meanVolume`, cells are B-bar or F-bar.
 * @throws InputError if an onset needs what its material lacks, or a plane misses the body
 */
export function inelasticCracks(
  model: SolidModel,
  fractures: readonly (Fracture | undefined)[],
  options: InelasticCrackOptions = {},
): InelasticCracks {
  const setting = new Setting(model, fractures, options);
  const given = options.planes && planesByCell(setting, options.planes);
  const oblique = given ? obliqueWarnings(setting, given, hairOf(setting)) : [];
  const finite = model.materials.some(({ strain }) => strain === "finite");
  const imbalanceAdvice =
    'The steps may be too long for the curve, or the part may have snapped: "viscosity: automatic" slows that down.' +
    (finite
      ? " At finite strain a crack's energy is counted on the undeformed jump, which leaves a gap of about the strain."
      : "");

  function restore(cracks: readonly CellCrack[]): InelasticCracks {
    const term = new JumpTerm(setting, cracks);
    const cells = [...term.cracked.values()];
    /** Bude (2015), (3.128). */
    const longestStep = ([history]: readonly Float64Array[]): number =>
      cells.reduce((least, own) => {
        const { cell } = own.crack;
        const viscosity = setting.fractureOf(cell)?.viscosity;
        return typeof viscosity === "number"
          ? Math.min(least, viscosity / own.steepness(history, setting.offsets[cell]))
          : least;
      }, Number.POSITIVE_INFINITY);
    const self: InelasticCracks = {
      space: setting.space,
      terms: [term],
      cracks,
      imbalanceAdvice,
      stopAdvice: STOP_ADVICE,
      awaitsOnset: cracks.length === 0 && fractures.some(Boolean),
      longestStep: options.automaticStep ? longestStep : undefined,
      onset: (solution, [history]) => new Growth(setting, given, cracks, solution, history).ranking()[0]?.ratio ?? 0,
      adapt(solution, [history]) {
        const grown = new Growth(setting, given, cracks, solution, history).grow();
        return grown.length > cracks.length ? restore(grown) : undefined;
      },
      frame: (solution, [history]) => frameOf(setting, term.cracked, solution, history),
      monitorsOf(_, [history]) {
        const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
        const total = (place: number): number =>
          cells.reduce((sum, own) => sum + history[own.slotAt(setting.offsets[own.crack.cell]) + place], 0);
        const partings = cells.map((own) => partingOf(setting, own, history));
        const variables = Array.from(cellVariables(setting, history), ([name, means]) => [
          name,
          largest(means.map(([, mean]) => mean)),
        ]);
        return {
          ...Object.fromEntries(variables),
          crackedCells: cells.length,
          crackOpening: largest(partings.map(({ opening }) => opening)),
          crackSliding: largest(partings.map(({ sliding }) => sliding)),
          crackWork: total(SLOT.work),
          ...(fractures.some((own) => own?.viscosity) && { viscousWork: total(SLOT.viscous) }),
        };
      },
      warningsOf: ([history], solution) => [
        ...oblique,
        ...(cells.some((own) => own.volumeRatio(history, setting.offsets[own.crack.cell]) < 0.25) ? [FOLDING] : []),
        ...lockingWarnings(setting, term.cracked, history, solution),
      ],
      createProblem: (saved, inertia) =>
        options.explicit
          ? new ExplicitProblem(self, options.explicit, saved)
          : inertia
            ? new SolidProblem(self, saved, undefined, inertia)
            : new InelasticProblem(self, saved),
      save: () => cracks,
      restore,
    };
    return self;
  }
  return restore([]);
}
