import { refuse } from "@fissura/errors";
import { Basis, type SolidModel, Space } from "@fissura/fe-core";
import { type Softening, softeningCurve } from "@fissura/materials";
import type { JumpMode } from "../condensed/operators";
import { dot } from "../kinematics/voigt";
import { BulkKernel } from "./bulk-kernel";
import { type CellTable, tabulateCell } from "./cell-table";
import { tabulateCrack } from "./crack-table";
import { JumpCell, SLOT } from "./jump-cell";
import { damageLaw } from "./jump-law";
import { MeanVolumeKernel } from "./mean-volume-kernel";
import type { CellCrack, Fracture, InelasticCrackOptions } from "./options";
import { areaOf } from "./plane-cut";
import { plasticJump } from "./plastic-jump";

const ALL_MODES: readonly JumpMode[] = ["opening", "sliding", "rotation", "stretch"];

/** All that stays the same while cracks form. A history has room for a crack in every cell, so its layout does too. */
export class Setting {
  readonly space: Space;
  readonly tables: readonly CellTable[];
  /** One for each material. */
  readonly kernels: readonly BulkKernel[];
  /** Where each cell's history begins, and last the whole length. */
  readonly offsets: Int32Array;
  readonly modes: readonly JumpMode[];
  private readonly made = new WeakMap<CellCrack, JumpCell>();

  /** @throws InputError if a criterion needs what its material lacks */
  constructor(
    readonly model: SolidModel,
    readonly fractures: readonly (Fracture | undefined)[],
    readonly options: InelasticCrackOptions,
  ) {
    const { cellCount } = model.body;
    model.materials.forEach(({ variables }, index) => {
      const onset = fractures[index]?.onset;
      const needed = !onset || "stress" in onset ? undefined : "damage" in onset ? "damage" : "plasticStrain";
      if (!needed || variables?.[needed]) return;
      refuse(
        ["materials", index, "onset"],
        `This onset needs a bulk that ${needed === "damage" ? "damages" : "flows"}.`,
        `Add "${needed === "damage" ? "lemaitre" : "plasticity"}", or let it crack at a "tensileStrength".`,
      );
    });
    // A B-bar cell resists a linear jump only in shear. Where that flows and damages, one end shuts and the bulk fails.
    const damages = model.meanVolume && model.materials.some(({ variables }) => variables?.damage);
    this.modes = options.modes ?? (damages ? ["opening", "sliding"] : ALL_MODES);
    this.space = new Space(model, undefined, undefined, new Uint8Array(cellCount).fill(1));
    const basis = new Basis(this.space);
    this.kernels = model.materials.map((law, index) => {
      const onset = fractures[index]?.onset ?? {};
      const tally = "voidGrowth" in onset ? "voids" : "bifurcation" in onset ? "flow" : undefined;
      const averaged = model.meanVolume && model.kind !== "plane-stress" && law.strain === "finite";
      return averaged ? new MeanVolumeKernel(this.space, law, tally) : new BulkKernel(model, law, tally);
    });
    this.tables = Array.from({ length: cellCount }, (_, cell) => tabulateCell(basis, cell, this.takesMeanVolume(cell)));
    this.offsets = new Int32Array(cellCount + 1);
    for (const [cell, { trial }] of this.tables.entries())
      this.offsets[cell + 1] = this.offsets[cell] + trial.length * this.kernelOf(cell).width + SLOT.length;
  }

  kernelOf(cell: number): BulkKernel {
    return this.kernels[this.model.cellMaterial[cell]];
  }

  fractureOf(cell: number): Fracture | undefined {
    return this.fractures[this.model.cellMaterial[cell]];
  }

  /** The mean over a cell's points of something that their histories hold. */
  mean(cell: number, history: Float64Array, read: (state: Float64Array) => number): number {
    const { points, volume } = this.tables[cell].cell;
    const { width } = this.kernelOf(cell);
    return (
      points.reduce((sum, point, q) => sum + point.volume * read(history.subarray(this.offsets[cell] + q * width)), 0) /
      volume
    );
  }

  jumpCell(crack: CellCrack): JumpCell {
    const known = this.made.get(crack);
    if (known) return known;
    const { cell, strengths, axes } = crack;
    const [fracture, kernel] = [this.fractureOf(cell), this.kernelOf(cell)];
    if (!fracture) throw new Error("A cell that cannot crack has a crack.");
    const { surface, fractureEnergy, slidingEnergy = fractureEnergy, softening } = fracture;
    const modes = surface || kernel.law.strain === "finite" ? undefined : this.modes;
    const table = tabulateCrack(this.model, this.tables[cell], crack, this.takesMeanVolume(cell), modes);
    const curve = (axis: number): Softening =>
      softeningCurve({
        tensileStrength: strengths[axis],
        fractureEnergy: axis ? slidingEnergy : fractureEnergy,
        softening,
      });
    const law = surface
      ? plasticJump(surface, curve(0), axes.length)
      : damageLaw(
          table.jumps,
          strengths.map((strength, axis) => (strength > 0 ? curve(axis) : undefined)),
          this.modes.includes("sliding"),
        );
    // Cuts that do not join overlap or leave gaps, so they count the area on which the nodes do work.
    const joined = this.options.planes || this.options.tracking;
    const area = joined ? areaOf(this.model, table.cell, crack) : table.cell.volume * dot(table.ramp, axes[0]);
    const made = new JumpCell(crack, table, law, kernel, area);
    this.made.set(crack, made);
    return made;
  }

  /** At small strain the mean is linear, and goes into the tables. */
  private takesMeanVolume(cell: number): boolean {
    const { meanVolume = false, kind } = this.model;
    return meanVolume && kind !== "plane-stress" && this.kernelOf(cell).law.strain === "small";
  }
}
