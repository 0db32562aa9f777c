import { across, dot, identity, type Matrix, plus, times, unit, type Vector } from "../kinematics/voigt";
import type { CellCrack, Fracture, Onset, Orientation } from "./options";
import { normalsOf, perfectlyPlasticNormal } from "./orientation";
import type { Setting } from "./setting";
import { type Survey, surveyCell } from "./survey";

/** Rice and Tracey's (1969). */
const VOID_COEFFICIENT = 0.283;
/** A mode stays shut if at the onset it carries less than this share of the cell's stress. */
const IDLE = 0.05;

/** R / R₀, from ∫ exp(1.5 σh / σeq) dp. */
export function voidSize(
  { coefficient = VOID_COEFFICIENT, linear }: Extract<Onset, { voidGrowth: number }>,
  drive: number,
): number {
  return linear ? 1 + coefficient * drive : Math.exp(coefficient * drive);
}

/** A whole cell at a state of equilibrium, which may be due to crack. */
export class Candidate {
  private surveyed?: Survey;

  constructor(
    private readonly setting: Setting,
    readonly cell: number,
    readonly fracture: Fracture,
    private readonly solution: Float64Array,
    private readonly history: Float64Array,
  ) {}

  /** Whether a new crack changes the state at once. Any other begins at the traction that it has. */
  get byStress(): boolean {
    return "stress" in this.fracture.onset;
  }

  /** The one or two normals that its crack could have, the favoured one first. */
  normals(neighbour?: Vector): Vector[] {
    const { setting } = this;
    return normalsOf(this.orientation, this.survey, setting.kernelOf(this.cell).law, setting.model.kind, neighbour);
  }

  /** How near the cell is to cracking, which it does at 1; across this normal, or else its own. */
  ratio(normal?: Vector): number {
    const { setting, cell, history } = this;
    const { onset, surface } = this.fracture;
    const { law, width } = setting.kernelOf(cell);
    const mean = (name: string): number => setting.mean(cell, history, (state) => law.variables?.[name](state) ?? 0);
    if ("damage" in onset) return mean("damage") / onset.damage;
    if ("voidGrowth" in onset)
      return (setting.mean(cell, history, (state) => voidSize(onset, state[width - 1])) - 1) / (onset.voidGrowth - 1);
    if ("bifurcation" in onset) {
      // A cell that unloads has the elastic acoustic tensor, whatever the direction of its stress.
      if (!(setting.mean(cell, history, (state) => state[width - 1]) > 0)) return 0;
      return (
        (1 - perfectlyPlasticNormal(this.survey.kirchhoff, law, setting.model.kind).share) / (1 - onset.bifurcation)
      );
    }
    return (surface ? this.effective(this.axesOf(normal ?? this.normals()[0])) : this.survey.principal) / onset.stress;
  }

  /** The axes and strengths of a crack with this normal; none if no traction could drive it. */
  crackAcross(normal: Vector): Pick<CellCrack, "axes" | "strengths"> | undefined {
    const axes = this.axesOf(normal);
    // A step overshoots the strength, but the crack must still begin there.
    const excess = this.byStress ? this.ratio(normal) : 1;
    const least = IDLE * Math.hypot(...this.survey.kirchhoff);
    const [pull, shear] = this.traction(axes);
    const { modes } = this.setting;
    const carried = this.fracture.surface
      ? [this.effective(axes)]
      : [modes.includes("opening") ? pull : 0, modes.includes("sliding") ? Math.abs(shear) : 0];
    const strengths = carried.map((value) => (value > least ? value / excess : 0));
    return strengths.some(Boolean) ? { axes, strengths } : undefined;
  }

  private get orientation(): Orientation {
    return this.fracture.orientation ?? (this.fracture.surface?.contraction ? "shear" : "principal");
  }

  private get survey(): Survey {
    this.surveyed ??= surveyCell(this.setting, this.cell, this.solution, this.history);
    return this.surveyed;
  }

  private traction(axes: Matrix): Vector {
    return times(
      axes,
      axes.map((_, i) => dot(axes[0], this.survey.mandel.subarray(3 * i))),
    );
  }

  private effective(axes: Matrix): number {
    const { surface } = this.fracture;
    const internal = Array.from({ length: surface?.internalLength?.(axes.length) ?? 0 }, () => 0);
    return surface?.(this.traction(axes), identity(axes.length)[0], internal).effective ?? 0;
  }

  /** In a solid the second axis lies along the shear traction. */
  private axesOf(normal: Vector): Matrix {
    const [first, second] = across(normal);
    if (!second) return [normal, first];
    const [, a, b] = this.traction([normal, first, second]);
    const [cosine, sine] = Math.hypot(a, b) > 0 ? unit([a, b]) : [1, 0];
    const turned = (c: number, s: number): Vector =>
      plus(
        first.map((value) => c * value),
        second,
        s,
      );
    return [normal, turned(cosine, sine), turned(-sine, cosine)];
  }
}
