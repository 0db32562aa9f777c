import { Mapping, type SolidModel, simplexRule } from "@fissura/fe-core";
import { cellCenter, type Point } from "@fissura/mesh";
import type { Measurements } from "../misfit/measurements";
import { Misfit } from "../misfit/misfit";
import { Forward } from "./forward";
import { type InversionRound, onMixedCells } from "./inversion";

/** A known shear modulus, by position. */
export type ModulusField = (point: Point) => number;

function medianOf(values: Float64Array, areas: Float64Array): number {
  let left = areas.reduce((a, b) => a + b) / 2;
  for (const cell of Array.from(values.keys()).sort((a, b) => values[a] - values[b])) {
    left -= areas[cell];
    if (left <= 0) return values[cell];
  }
  return 1;
}

/**
 * The moduli of a round. Without a load, the displacements fix them only up to a factor, so they are scaled to have the
 * first guess as their median.
 */
export function scaledModuli({ model, moduli, areas }: InversionRound): Float64Array {
  if (model.loads.length > 0) return moduli;
  const ratios = moduli.map((modulus, cell) => {
    const { young, poisson } = model.materials[model.cellMaterial[cell]];
    return (modulus * (2 + 2 * poisson)) / young;
  });
  const median = medianOf(ratios, areas);
  return moduli.map((modulus) => modulus / median);
}

/** Visits a dense rule, since the fields that the moduli are held against jump within cells. */
function overModuli(round: InversionRound, visit: (point: Point, modulus: number, area: number) => void): void {
  const mapping = new Mapping(round.model.body);
  const { points, weights } = simplexRule(2, 14);
  scaledModuli(round).forEach((modulus, cell) => {
    mapping.enter(cell);
    for (let point = 0; point < weights.length; point++) {
      mapping.evaluate(points, 2 * point);
      visit([mapping.position[0], mapping.position[1]], modulus, weights[point] * mapping.determinant);
    }
  });
}

/** ‖μ − μ_known‖ / ‖μ_known‖ in L², for the scaled moduli. */
export function modulusError(round: InversionRound, known: ModulusField): number {
  let [error, size] = [0, 0];
  overModuli(round, (point, modulus, area) => {
    const truth = known(point);
    error += area * (modulus - truth) ** 2;
    size += area * truth ** 2;
  });
  return Math.sqrt(error / size);
}

/** The mean of the scaled moduli in a region; none if that misses the body. */
export function meanModulus(round: InversionRound, holds: (point: Point) => boolean): number | undefined {
  let [sum, whole] = [0, 0];
  overModuli(round, (point, modulus, area) => {
    if (!holds(point)) return;
    sum += area * modulus;
    whole += area;
  });
  return whole > 0 ? sum / whole : undefined;
}

/** What would be measured along `axis` at these positions, if each cell had the modulus at its centre. */
export function simulateMeasurements(
  model: SolidModel,
  known: ModulusField,
  positions: Float64Array,
  axis = 1,
): Measurements {
  const forward = new Forward(onMixedCells(model));
  const { body } = forward.model;
  const displacement = forward.solve(forward.references.map((_, cell) => known(cellCenter(body, cell))));
  const ones = new Float64Array(positions.length / 2).fill(1);
  const layout = { positions, axes: new Int32Array(ones.length).fill(axis), values: ones, weights: ones };
  return { ...layout, values: new Misfit(body, layout).predict(displacement) };
}
