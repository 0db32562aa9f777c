import type { Cell } from "../kinematics/cell";
import { type Matrix, plus, scaled, type Vector, zeros } from "../kinematics/voigt";
import { deviatoric, UNIT } from "./plane-point";

/**
 * An element, as its strain operators. Its forces are the sum over points of volume × `tests` · σ(`trials` · values),
 * plus `linear` · values. Each operator has a row for each unknown, and the displacements come first.
 */
export interface Host {
  readonly unknowns: Int32Array;
  readonly points: readonly { readonly volume: number; readonly trials: Matrix; readonly tests: Matrix }[];
  readonly linear?: Matrix;
}

const divergences = (cell: Cell): Vector => cell.gradients.flat();

/** The displacement element, which locks under plastic flow. */
export function standardHost({ unknowns, points }: Cell): Host {
  return {
    unknowns,
    points: points.map(({ volume, strains }) => {
      const trials = strains.map((strain) => [...strain, 0]);
      return { volume, trials, tests: trials };
    }),
  };
}

/** Every point takes the cell's mean change of volume (Hughes 1980). */
export function bBarHost(cell: Cell): Host {
  const mean = divergences(cell);
  return {
    unknowns: cell.unknowns,
    points: cell.points.map(({ volume, strains }) => {
      const trials = strains.map((strain, k) => plus(deviatoric(strain), UNIT, mean[k] / 3));
      return { volume, trials, tests: trials };
    }),
  };
}

/**
 * The triangle with a linear pressure of its own, positive in compression (Sánchez and others 2006, (28) and (46)).
 * The law sees the volume strain −p / κ, and so answers with that pressure. A unit of `pressures` is `scale`.
 */
export function mixedHost(cell: Cell, pressures: readonly number[], scale: number, bulkModulus: number): Host {
  const { volume } = cell;
  const [{ strains }] = cell.points;
  const trials = [...strains.map(deviatoric), ...pressures.map(() => scaled(UNIT, -scale / (9 * bulkModulus)))];
  const tests = [...strains.map((strain) => [...strain, 0]), ...pressures.map(() => zeros(4))];
  const volumeBalance = pressures.map((_, a) => [
    ...scaled(divergences(cell), (-scale * volume) / 3),
    ...pressures.map((_, b) => (-(scale ** 2) * volume * (a === b ? 2 : 1)) / (12 * bulkModulus)),
  ]);
  return {
    unknowns: Int32Array.of(...cell.unknowns, ...pressures),
    points: [{ volume, trials, tests }],
    linear: [...strains.map(() => zeros(trials.length)), ...volumeBalance],
  };
}
