import {
  Basis,
  buildFrame,
  type CellStresses,
  type Discretisation,
  type Frame,
  type PlaneCrack,
  type SolidModel,
  Space,
  simplexMesh,
} from "@fissura/fe-core";
import { type Body, nodesOfCell, type Point } from "@fissura/mesh";
import type { CondensedTerm } from "../condensed/condensed-term";
import { type TrackedCracks, trackedCracks } from "../condensed/tracked-cracks";
import { sampleCell, valuesIn } from "../kinematics/cell";
import { withCellField } from "../kinematics/cell-field";
import { requireCells, requireSmallCells, slenderWarnings } from "../kinematics/limits";
import { across, fullStress, plus, stiffnessOf, type Vector, weighted } from "../kinematics/voigt";
import { lockedShare } from "./locked-share";
import { calibrated, FAULTS, type PointFormulation, PointLaw, type PointMaterial } from "./point-law";
import { type PointCell, PointTerm, stateAt } from "./point-term";
import { stackedShare } from "./stacking";

/** A crack is drawn once its softening variable passes this share of Gf / ft. */
const VISIBLE = 0.05;

/** The sign condition of Mosler (2005, Computers & Structures), (26) to (28), and (92) of Mosler and Bruhns (2004). */
const WARNINGS: readonly (readonly [number, string])[] = [
  [
    FAULTS.heals,
    "A crack lies so askew in its cell that its damage would have stiffened it, and that damage was left out. Use cells of a more even shape.",
  ],
  [
    FAULTS.snapsBack,
    "A cell is so long across its crack that it snaps back by itself, and so dissipates too much. Use smaller cells, of a more even shape.",
  ],
  [
    FAULTS.tooSoft,
    "Damage left a cell so soft that its crack snapped through the end of its curve, which takes too much work. Shorter steps make that less.",
  ],
];

const MOST_STACKED = 0.2;
const STACKED =
  "Parallel cracks have opened in neighbouring rows of cells. Each row takes the whole fracture energy, so the work and " +
  "the loads after the peak are too high, and depend on the mesh. Give one row a lower strength, add a notch, or track " +
  'the crack with "formulation: skon" or "analysis: cohesive-crack".';

const MOST_LOCKED = 0.2;
const LOCKED =
  "Stress has built up along cracks that cannot turn, so the loads after the peak may be much too high. Compare " +
  'with "formulation: rotating" or "skon".';

/** For each cell, those that share a node with it, itself included. */
function patchesOf(body: Body, cells: readonly PointCell[]): PointCell[][] {
  const nodesOf = ({ cell }: PointCell): number[] => Array.from(nodesOfCell(body, cell.index));
  const atNode = Array.from({ length: body.nodeCount }, (): PointCell[] => []);
  for (const own of cells) for (const node of nodesOf(own)) atNode[node].push(own);
  return cells.map((own) => [...new Set(nodesOf(own).flatMap((node) => atNode[node]))]);
}

/** A solid whose cracks live at its integration points, with no tracking. The term's history is all its state. */
export class PointCracks implements Discretisation {
  readonly space: Space;
  readonly warnings: readonly string[];
  readonly terms: readonly [PointTerm, ...CondensedTerm[]];

  constructor(
    model: SolidModel,
    private readonly materials: readonly (PointMaterial | undefined)[],
    formulation: PointFormulation,
    private readonly notches?: TrackedCracks,
  ) {
    this.space = new Space(model);
    const basis = new Basis(this.space);
    const laws = materials.map((own, index) => own && new PointLaw(own, stiffnessOf(model, index), formulation));
    const cells: PointCell[] = [];
    const notched = new Set(notches?.cracked.map(({ cell }) => cell.index));
    let start = 0;
    model.cellMaterial.forEach((material, index) => {
      const law = laws[material];
      if (!law || notched.has(index)) return;
      const cell = sampleCell(basis, index);
      cells.push({ cell, law, start });
      start += cell.points.length * law.stateLength;
    });
    const patches = formulation === "multiple" ? patchesOf(model.body, cells) : undefined;
    this.warnings = slenderWarnings(
      { model, cohesive: materials.map((own) => own && { softening: calibrated(own) }) },
      cells.map(({ cell }) => cell),
    );
    this.terms = [new PointTerm(cells, start, patches), ...(notches?.terms ?? [])];
  }

  onset(solution: Float64Array, [history]: readonly Float64Array[]): number {
    let most = 0;
    for (const own of this.terms[0].cells) {
      // The stress of the intact material, which unlike the true one shows how far a step has overshot.
      for (const stress of this.pointStresses(own, solution, history, true))
        most = Math.max(most, own.law.demand(stress));
    }
    return most;
  }

  /** The mean stress of each cell that has cracked. */
  stresses(solution: Float64Array, [history, ...rest]: readonly Float64Array[]): CellStresses {
    const cracked = this.terms[0].cells.filter((own) =>
      own.cell.points.some((_, point) => own.law.isCracked(stateAt(own, point, history))),
    );
    return new Map([
      ...(this.notches?.stresses(solution, rest) ?? []),
      ...cracked.map((own) => {
        const { points, volume, index, material } = own.cell;
        const mean = weighted(
          this.pointStresses(own, solution, history, false),
          points.map((point) => point.volume / volume),
        );
        return [index, fullStress(this.space.model, material, mean)] as const;
      }),
    ]);
  }

  warningsOf([history]: readonly Float64Array[]): string[] {
    let faults = 0;
    for (const { cell, law, start } of this.terms[0].cells)
      for (let point = 0; point < cell.points.length; point++) faults |= history[start + point * law.stateLength];
    const found = WARNINGS.filter(([fault]) => faults & fault).map(([, text]) => text);
    if (lockedShare(this.terms[0].cells, history) > MOST_LOCKED) found.push(LOCKED);
    return stackedShare(this.space.body, this.terms[0].cells, history) > MOST_STACKED ? [...found, STACKED] : found;
  }

  /** Each crack shows as a dash or a triangle about its point. */
  frame(solution: Float64Array, histories: readonly Float64Array[]): Frame {
    const { dimension } = this.space.body;
    const marks: Point[][] = [];
    const widths: [number, number][] = [];
    for (const own of this.terms[0].cells) {
      const softening = this.materials[own.cell.material]?.softening;
      own.cell.points.forEach(({ position, volume }, point) => {
        const reach = (volume / this.space.model.thickness) ** (1 / dimension) / 2;
        for (const { opened, normal } of own.law.cracks(stateAt(own, point, histories[0]))) {
          widths.push([own.cell.index, opened]);
          if (
            !softening ||
            !normal.some(Boolean) ||
            opened * softening.tensileStrength < VISIBLE * softening.fractureEnergy
          )
            continue;
          const [first, second] = across(normal);
          const ends = [plus(position, first, reach), plus(position, first, -reach)];
          marks.push(
            second ? [...ends.map((end) => plus(end, second, -reach / 2)), plus(position, second, reach)] : ends,
          );
        }
      });
    }
    const cracks = marks.length > 0 ? [simplexMesh(dimension, marks, dimension)] : [];
    const whole = buildFrame(this.space, solution, cracks, this.stresses(solution, histories));
    const frame = withCellField(this.space.body, whole, "crackWidth", widths);
    return this.notches?.opened(frame) ?? frame;
  }

  save(): Record<string, never> {
    return {};
  }

  restore(): PointCracks {
    return this;
  }

  private pointStresses(own: PointCell, solution: Float64Array, history: Float64Array, intact: boolean): Vector[] {
    const displacement = valuesIn(own.cell, solution);
    const virgin = new Float64Array(own.law.stateLength);
    return own.cell.points.map(
      ({ strains }, point) =>
        own.law.elastic(weighted(strains, displacement), intact ? virgin : stateAt(own, point, history)).stress,
    );
  }
}

/**
 * Cracks that begin at any integration point of tri3, quad4, tet4 or hex8 cells, ready for a `SolidProblem`.
 * `materials` has an entry for each of the model's, and none for one that never cracks. In a plane model, the cells
 * that `notches` cross are parted, and only touch.
 * @throws InputError if the cells do not suit the formulation or the softening
 */
export function pointCracks(
  model: SolidModel,
  materials: readonly (PointMaterial | undefined)[],
  formulation: PointFormulation = "rotating",
  notches: readonly Extract<PlaneCrack, { polyline: unknown }>[] = [],
): PointCracks {
  const solid = { model, cohesive: materials.map((own) => own && { softening: calibrated(own) }) };
  requireCells(
    solid,
    formulation,
    ["tri3", "quad4", "tet4", "hex8"],
    'Mesh with one of those, or use "analysis: cohesive-crack".',
  );
  requireSmallCells(solid, "some");
  return new PointCracks(model, materials, formulation, notches.length > 0 ? trackedCracks(solid, notches) : undefined);
}
