import { Basis, type QuadratureRule, type Space, simplexRule } from "@fissura/fe-core";
import type { Simplex } from "@fissura/mesh";
import type { Band } from "./band";

const WHOLE = [0, 0, 1, 0, 0, 1];

/** The integration points of the cells that a space cedes and a rank holds, with their basis, in flat arrays. */
export class ZonePoints {
  /** A cell that a crack divides is listed once for each piece, in a row. */
  readonly cells: number[] = [];
  /** Where each cell's points, unknowns and gradients begin, and the last one's end. */
  readonly pointStart: number[] = [0];
  readonly unknownStart: number[] = [0];
  readonly gradientStart: number[] = [0];
  readonly unknowns: number[] = [];
  /** For each point, x and y of the gradient of each scalar function. */
  gradients: Float64Array;
  readonly weights: number[] = [];
  readonly levels: number[] = [];
  /** Two numbers a point: its place in the reference cell, and in the plane. */
  readonly references: number[] = [];
  readonly positions: number[] = [];
  private filled = 0;
  private readonly ranges = new Map<number, readonly [number, number]>();

  constructor(space: Space, band: Band, held: Uint8Array) {
    const { body } = space;
    const ceded = space.ceded?.map((flag, cell) => flag & held[cell]);
    const basis = new Basis(space);
    let count = 0;
    for (let cell = 0; cell < body.cellCount; cell++) count += ceded?.[cell] ?? 0;
    this.gradients = new Float64Array(128 * count + 128);
    for (let cell = 0; cell < body.cellCount; cell++) {
      if (!ceded?.[cell]) continue;
      const { rule, degree } = basis.enter(cell).mapping.element;
      // Damage varies within a cell, and the ramp raises the degree.
      const fine = simplexRule(2, degree + 2);
      const ruleFor = (level: number): QuadratureRule =>
        level > 0 && (level < band.length || basis.extraCount > 0) ? fine : rule;
      const coverAll = (simplices: readonly Simplex[]): void => {
        for (const simplex of simplices) {
          basis.enter(cell, space.regionAt(simplex));
          this.cover(basis, band, band.reference(cell, simplex.vertices), ruleFor(band.meanLevel(simplex.vertices)));
        }
      };
      if (space.partition?.pieces.has(cell)) {
        for (const region of space.regions.get(cell) ?? []) {
          if (region.simplices.length > 0) coverAll(region.piece.simplices);
          else this.cover(basis.enter(cell, region), band, WHOLE, region.rule);
          this.close(basis);
        }
        continue;
      }
      if (band.split[cell]) coverAll(band.subdivision.simplicesOf(cell));
      else this.cover(basis, band, WHOLE, ruleFor(band.levels[body.cellNodes[body.cellStart[cell]]]));
      this.close(basis);
    }
  }

  /** The points of a cell, whatever its pieces: the first, and the one after the last. */
  rangeOf(cell: number): readonly [number, number] {
    return this.ranges.get(cell) ?? [0, 0];
  }

  private close({ cell, count, unknowns }: Basis): void {
    for (let k = 0; k < count; k++) this.unknowns.push(unknowns[k]);
    this.ranges.set(cell, [this.ranges.get(cell)?.[0] ?? this.pointStart[this.cells.length], this.weights.length]);
    this.cells.push(cell);
    this.pointStart.push(this.weights.length);
    this.unknownStart.push(this.unknowns.length);
    this.gradientStart.push(this.filled);
  }

  /** A field that is linear between the corners `nodes[at]` and the next two, at a point. */
  interpolate(field: Float64Array, nodes: Int32Array, at: number, point: number): number {
    const xi = this.references[2 * point];
    const eta = this.references[2 * point + 1];
    return (1 - xi - eta) * field[nodes[at]] + xi * field[nodes[at + 1]] + eta * field[nodes[at + 2]];
  }

  private cover(basis: Basis, { body, levels }: Band, corners: readonly number[], rule: QuadratureRule): void {
    const [x0, y0, x1, y1, x2, y2] = corners;
    const share = Math.abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0));
    const { mapping } = basis;
    if (this.filled + rule.weights.length * basis.count > this.gradients.length) {
      const larger = new Float64Array(2 * this.gradients.length + rule.weights.length * basis.count);
      larger.set(this.gradients);
      this.gradients = larger;
    }
    const { gradients, references } = this;
    for (let k = 0; k < rule.weights.length; k++) {
      const s = rule.points[2 * k];
      const t = rule.points[2 * k + 1];
      const point = this.weights.length;
      references.push(x0 + s * (x1 - x0) + t * (x2 - x0), y0 + s * (y1 - y0) + t * (y2 - y0));
      basis.evaluate(references, 2 * point);
      this.weights.push(rule.weights[k] * share * basis.measure);
      this.positions.push(mapping.position[0], mapping.position[1]);
      this.levels.push(this.interpolate(levels, body.cellNodes, body.cellStart[basis.cell], point));
      let at = this.filled;
      for (let a = 0; a < 2 * mapping.nodeCount; a++) gradients[at++] = mapping.gradients[a];
      for (let e = 0; e < basis.extraCount; e += 2) {
        gradients[at++] = basis.extraGradients[9 * e];
        gradients[at++] = basis.extraGradients[9 * e + 1];
      }
      this.filled = at;
    }
  }
}
