import type { Point } from "@fissura/mesh";
import type { Boundary, EndData } from "./boundary";
import { ElementIntegrals } from "./integrals";

/**
 * The collocated equations c u + Σ H u − Σ G q = u∞ (Guilmin 2009, equations 2.16 and 2.30). In an infinite region that
 * is held somewhere, u∞ has an unknown constant, which comes last, and the last equation says that no net flux escapes.
 */
export class Equations {
  readonly size: number;
  /** Whether there is such a constant. */
  readonly floats: boolean;
  /** The remote field at the scaled origin. */
  readonly level: number;
  private readonly integrals: ElementIntegrals;

  /** @param remote the scaled gradient far away, in an infinite region */
  constructor(
    readonly boundary: Boundary,
    readonly remote?: Point,
  ) {
    this.floats = remote !== undefined && boundary.held;
    const [x, y] = boundary.scaled([0, 0]);
    this.level = remote && !this.floats ? -remote[0] * x - remote[1] * y : 0;
    this.size = boundary.collocations.length + (this.floats ? 1 : 0);
    this.integrals = new ElementIntegrals(boundary.segments);
  }

  /** Adds the terms of a collocated equation that come from no element's integrals, and returns their right-hand side. */
  addFreeTerms(row: number, coefficients: Float64Array): number {
    const { x, y, element, startWeight, endWeight } = this.boundary.collocations[row];
    const { values } = this.boundary;
    if (this.floats) coefficients[this.size - 1] -= 1;
    const remote = this.remote ? this.level + this.remote[0] * x + this.remote[1] * y : 0;
    return (
      remote +
      add(values, 2 * element, startWeight, coefficients) +
      add(values, 2 * element + 1, endWeight, coefficients)
    );
  }

  /** Adds one element's terms of a collocated equation, and returns their right-hand side. */
  addElement(row: number, element: number, coefficients: Float64Array): number {
    const { integrals, boundary } = this;
    const point = boundary.collocations[row];
    integrals.evaluate(element, point.x, point.y, element === point.element || element === point.previous);
    return (
      add(boundary.values, 2 * element, integrals.startH, coefficients) +
      add(boundary.values, 2 * element + 1, integrals.endH, coefficients) +
      add(boundary.fluxes, 2 * element, -integrals.startG, coefficients) +
      add(boundary.fluxes, 2 * element + 1, -integrals.endG, coefficients)
    );
  }

  /** Adds the net flux, and returns its right-hand side. */
  addNetFlux(coefficients: Float64Array): number {
    const { boundary } = this;
    let known = 0;
    for (let end = 0; end < boundary.fluxes.known.length; end++)
      known += add(boundary.fluxes, end, boundary.lengthOf(end >> 1) / 2, coefficients);
    return known;
  }

  /** Adds a whole equation, and returns its right-hand side. */
  addRow(row: number, coefficients: Float64Array): number {
    if (row === this.boundary.collocations.length) return this.addNetFlux(coefficients);
    let known = this.addFreeTerms(row, coefficients);
    const count = this.boundary.values.known.length / 2;
    for (let element = 0; element < count; element++) known += this.addElement(row, element, coefficients);
    return known;
  }
}

function add({ known, unknown }: EndData, end: number, weight: number, coefficients: Float64Array): number {
  if (unknown[end] < 0) return -weight * known[end];
  coefficients[unknown[end]] += weight;
  return 0;
}

/** The data at every element's ends: the unknowns' values, and what is known times `knownShare`. */
export function endValues({ known, unknown }: EndData, solution: Float64Array, knownShare: number): Float64Array {
  const ends = new Float64Array(known.length);
  for (let end = 0; end < ends.length; end++)
    ends[end] = unknown[end] < 0 ? knownShare * known[end] : solution[unknown[end]];
  return ends;
}
