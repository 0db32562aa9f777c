import { invert3, productTransposed3, transposedProduct3 } from "@fissura/linalg";
import { valuesIn } from "../kinematics/cell";
import type { Vector } from "../kinematics/voigt";
import { principalAxes } from "../point/principal";
import type { JumpCell } from "./jump-cell";
import type { Setting } from "./setting";

/** The means over a cell, each 3 × 3. At small strain the three stresses are one. */
export interface Survey {
  readonly gradient: Float64Array;
  /** The identity at small strain. */
  readonly deformation: Float64Array;
  readonly cauchy: Float64Array;
  readonly kirchhoff: Float64Array;
  readonly mandel: Float64Array;
  /** Of the largest principal Kirchhoff stress at each point. */
  readonly principal: number;
}

/** The part of a stress that can turn a crack. */
export function voigtOf(s: Float64Array, dimension: number): Vector {
  return dimension === 2 ? [s[0], s[4], s[1]] : [s[0], s[4], s[8], s[1], s[5], s[2]];
}

const [local, product, inverse] = [0, 0, 0].map(() => new Float64Array(9));

/** The bulk of a cell at a state of equilibrium. */
export function surveyCell(
  setting: Setting,
  index: number,
  solution: Float64Array,
  history: Float64Array,
  cracked?: JumpCell,
): Survey {
  const [kernel, offset, table] = [
    setting.kernelOf(index),
    setting.offsets[index],
    cracked?.table ?? setting.tables[index],
  ];
  const { points, volume, center } = table.cell;
  const displacement = valuesIn(table.cell, solution);
  const values =
    cracked?.columns(displacement, cracked.jumpsIn(history, offset))?.values ?? Float64Array.from(displacement);
  const [gradient, deformation, cauchy, kirchhoff, mandel] = [0, 0, 0, 0, 0].map(() => new Float64Array(9));
  const finite = Number(kernel.law.strain === "finite");
  let principal = 0;
  kernel.visit(table, values, history, offset, (q, own, { stress, thicknessStretch }) => {
    const add = (sum: Float64Array, term: Float64Array, factor = 1): void => {
      for (let k = 0; k < 9; k++) sum[k] += (factor * term[k] * points[q].volume) / volume;
    };
    for (let k = 0; k < 9; k++) local[k] = finite * own[k] + Number(k % 4 === 0);
    add(gradient, own);
    add(deformation, local);
    add(mandel, transposedProduct3(local, stress, product));
    add(kirchhoff, productTransposed3(stress, local, product));
    add(cauchy, product, finite ? 1 / (invert3(local, inverse) * thicknessStretch) : 1);
    principal += (Math.max(...principalAxes(voigtOf(product, center.length)).values) * points[q].volume) / volume;
  });
  return { gradient, deformation, cauchy, kirchhoff, mandel, principal };
}
