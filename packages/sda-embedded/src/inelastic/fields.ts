import { buildFrame, type Frame, simplexMesh } from "@fissura/fe-core";
import { withCellField } from "../kinematics/cell-field";
import type { JumpCell } from "./jump-cell";
import { voidSize } from "./onset";
import { simplicesOf } from "./plane-cut";
import type { Setting } from "./setting";
import { surveyCell } from "./survey";

/** The mean in every cell of each variable of the bulk, and of R / R₀ where voids are followed. */
export function cellVariables(setting: Setting, history: Float64Array): Map<string, [number, number][]> {
  const found = new Map<string, [number, number][]>();
  for (const cell of setting.tables.keys()) {
    const { law, width } = setting.kernelOf(cell);
    const onset = setting.fractureOf(cell)?.onset;
    const readers = Object.entries(law.variables ?? {});
    if (onset && "voidGrowth" in onset) readers.push(["voidGrowth", (state) => voidSize(onset, state[width - 1])]);
    for (const [name, read] of readers) {
      if (!found.has(name)) found.set(name, []);
      found.get(name)?.push([cell, setting.mean(cell, history, read)]);
    }
  }
  return found;
}

/** The mean opening of a cell's crack, and the size of its mean sliding. */
export function partingOf(
  { offsets }: Setting,
  own: JumpCell,
  history: Float64Array,
): { opening: number; sliding: number } {
  const mean = [0, 0, 0];
  const jumps = own.jumpsIn(history, offsets[own.crack.cell]);
  for (const [k, { axis, share }] of own.table.jumps.entries()) mean[axis] += share * jumps[k];
  return { opening: mean[0], sliding: Math.hypot(mean[1], mean[2]) };
}

export function frameOf(
  setting: Setting,
  cracked: ReadonlyMap<number, JumpCell>,
  solution: Float64Array,
  history: Float64Array,
): Frame {
  const { body } = setting.model;
  const stresses = new Map(
    setting.tables.map((_, cell) => [cell, surveyCell(setting, cell, solution, history, cracked.get(cell)).cauchy]),
  );
  const cells = [...cracked.values()];
  const simplices = cells.flatMap(({ crack, table }) => simplicesOf(setting.model, table.cell, crack));

  const fields = cellVariables(setting, history);
  for (const name of ["opening", "sliding"] as const)
    fields.set(
      name,
      cells.map((own) => [own.crack.cell, partingOf(setting, own, history)[name]]),
    );
  const cracks = cells.length > 0 ? [simplexMesh(body.dimension, simplices, body.dimension)] : [];
  return [...fields].reduce(
    (frame, [name, values]) => withCellField(body, frame, name, values),
    buildFrame(setting.space, solution, cracks, stresses),
  );
}
