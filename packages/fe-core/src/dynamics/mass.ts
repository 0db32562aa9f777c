import { elementOf } from "../elements/element";
import { patchRule } from "../quadrature/cell-rules";
import { cubeRule, gaussRule, productRule, type QuadratureRule, simplexRule } from "../quadrature/rules";
import { Basis } from "../space/basis";
import type { Region, Space } from "../space/space";

export type MassKind = "consistent" | "lumped";

/** The mass of one cell, or of one region of a cut cell, row by row. */
export interface MassBlock {
  readonly unknowns: Int32Array;
  readonly values: Float64Array;
}

const PYRAMID_RULE = productRule(cubeRule(2, 2), gaussRule(3), ([u, v], z) => [
  [u * (1 - z), v * (1 - z), z],
  (1 - z) ** 2,
]);

/** The stiffness rules of simplices and pyramids fall short of their mass. Those of the other cells will do. */
function massRule(space: Space, cell: number, region?: Region): QuadratureRule {
  const { dimension } = space.body;
  const { rule, degree, shape } = elementOf(space.body, cell);
  const finer = simplexRule(dimension, degree + 2);
  if (!region) return shape.cornerCount === dimension + 1 ? finer : shape.type === "pyramid5" ? PYRAMID_RULE : rule;
  const patches = region.simplices.map((corners) => ({ corners, rule: finer }));
  return patches.length > 0 ? patchRule(space.straight(cell), patches, 1) : region.rule;
}

/** Keeps the diagonal, scaled to the same mass, which stays positive in quadratic cells (Hinton, Rock and Zienkiewicz 1976). */
function lump(values: Float64Array, count: number, nodalCount: number, total: number): Float64Array {
  let trace = 0;
  for (let k = 0; k < nodalCount; k++) trace += values[k * (count + 1)];
  return values.map((value, k) => (k % (count + 1) === 0 && trace > 0 ? (value * total) / trace : 0));
}

/** ∫ ρ u·v over each cell, with a density for each of the model's materials. */
export function massBlocks(space: Space, densities: readonly number[], kind: MassKind): MassBlock[] {
  const { dimension, cellCount } = space.body;
  const basis = new Basis(space);
  const axes = [0, 1, 2].slice(0, dimension).map((axis) => [0, 1, 2].map((k) => Number(k === axis)));
  const blocks: MassBlock[] = [];
  for (let cell = 0; cell < cellCount; cell++) {
    for (const region of space.regionsOf(cell)) {
      const rule = massRule(space, cell, region);
      const { count } = basis.enter(cell, region);
      const [values, shapes] = [new Float64Array(count * count), new Float64Array(count)];
      let total = 0;
      for (let point = 0; point < rule.weights.length; point++) {
        const mass = densities[space.model.cellMaterial[cell]] * basis.atPoint(point, rule);
        for (const axis of axes) {
          basis.addForce(axis, 1, shapes.fill(0));
          for (let k = 0; k < values.length; k++) values[k] += mass * shapes[Math.floor(k / count)] * shapes[k % count];
          total += mass;
        }
      }
      blocks.push({
        unknowns: basis.unknowns.slice(0, count),
        values: kind === "lumped" ? lump(values, count, count - basis.extraCount, total) : values,
      });
    }
  }
  return blocks;
}
