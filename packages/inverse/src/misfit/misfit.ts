import { formatPoint, InputError } from "@fissura/errors";
import { Mapping } from "@fissura/fe-core";
import type { Body } from "@fissura/mesh";
import { cellsAt } from "./locate";
import type { Measurements } from "./measurements";

/** The distance of a nodal displacement field from measurements: ½ Σ w (u − d)² / Σ w d². It suits any body. */
export class Misfit {
  /** The measurements in each cell. */
  readonly members: readonly (readonly number[])[];
  /** Scaled so that the values have a norm of 1. */
  readonly weights: Float64Array;
  /** The values of its cell's shape functions at each measurement, `width` apiece. */
  readonly shapes: Float64Array;
  readonly width: number;

  /**
   * `cells` says where each measurement lies, if that is known.
   * @throws InputError if one lies outside the body, or all are zero
   */
  constructor(
    readonly body: Body,
    readonly measurements: Measurements,
    readonly cells: Int32Array = cellsAt(body, measurements.positions),
  ) {
    const { positions, values, weights } = measurements;
    const { dimension, bounds, cellStart } = body;
    const pointOf = (index: number): number[] =>
      Array.from(positions.subarray(index * dimension, (index + 1) * dimension));
    const outside = cells.filter((cell) => cell < 0).length;
    if (outside > 0) {
      throw new InputError(
        `${outside} of the ${cells.length} measurements lie outside the body, the first at ${formatPoint(pointOf(cells.indexOf(-1)))}.`,
        `The body spans ${formatPoint(bounds.min)} to ${formatPoint(bounds.max)}. Check the units and the origin, or leave those out with "outside: ignore".`,
        { path: ["measurements"] },
      );
    }
    const squares = values.reduce((sum, value, k) => sum + weights[k] * value ** 2, 0);
    if (!(squares > 0 && Number.isFinite(squares))) {
      throw new InputError(
        "The measurements are all zero, or not all finite.",
        "Check which column or field is read.",
        {
          path: ["measurements"],
        },
      );
    }
    this.weights = weights.map((weight) => weight / squares);
    this.width = body.cellCodes.reduce((most, _, cell) => Math.max(most, cellStart[cell + 1] - cellStart[cell]), 0);
    this.shapes = new Float64Array(cells.length * this.width);
    const members = Array.from({ length: body.cellCount }, (): number[] => []);
    const mapping = new Mapping(body);
    cells.forEach((cell, index) => {
      members[cell].push(index);
      mapping.enter(cell).locate(pointOf(index));
      this.shapes.set(mapping.values.subarray(0, mapping.nodeCount), index * this.width);
    });
    this.members = members;
  }

  /** The field's value at each measurement. */
  predict(displacement: Float64Array): Float64Array {
    const { cells, shapes, width } = this;
    const { cellStart, cellNodes, dimension } = this.body;
    const { axes } = this.measurements;
    const predicted = new Float64Array(cells.length);
    for (let index = 0; index < cells.length; index++) {
      for (let k = cellStart[cells[index]], at = index * width; k < cellStart[cells[index] + 1]; k++, at++)
        predicted[index] += shapes[at] * displacement[dimension * cellNodes[k] + axes[index]];
    }
    return predicted;
  }

  /** The transpose of `predict`: the nodal forces of a force at each measurement. */
  spread(forces: Float64Array): Float64Array {
    const { cells, shapes, width } = this;
    const { cellStart, cellNodes, dimension, nodeCount } = this.body;
    const { axes } = this.measurements;
    const nodal = new Float64Array(dimension * nodeCount);
    for (let index = 0; index < cells.length; index++) {
      for (let k = cellStart[cells[index]], at = index * width; k < cellStart[cells[index] + 1]; k++, at++)
        nodal[dimension * cellNodes[k] + axes[index]] += forces[index] * shapes[at];
    }
    return nodal;
  }

  /** Each cell's share, times its `emphasis`. The derivative of their sum by the displacement is added to `gradient`. */
  shares(displacement: Float64Array, emphasis?: Float64Array, gradient?: Float64Array): Float64Array {
    const { cells, shapes, width, weights } = this;
    const { cellStart, cellNodes, dimension, cellCount } = this.body;
    const { axes, values } = this.measurements;
    const predicted = this.predict(displacement);
    const shares = new Float64Array(cellCount);
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const gap = predicted[index] - values[index];
      const slope = weights[index] * gap * (emphasis ? emphasis[cell] : 1);
      shares[cell] += (slope * gap) / 2;
      for (let k = cellStart[cell], at = index * width; gradient && k < cellStart[cell + 1]; k++, at++)
        gradient[dimension * cellNodes[k] + axes[index]] += slope * shapes[at];
    }
    return shares;
  }

  /** The root of the mean square error, over that of the values. */
  relative(displacement: Float64Array): number {
    return Math.sqrt(2 * this.shares(displacement).reduce((a, b) => a + b));
  }

  /** What `relative` is for pure noise of this standard deviation. */
  ofNoise(deviation: number): number {
    return deviation * Math.sqrt(this.weights.reduce((a, b) => a + b));
  }
}
