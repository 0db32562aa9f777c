import {
  Basis,
  cubeRule,
  elementOf,
  patchRule,
  type QuadratureRule,
  type Region,
  type Space,
  simplexRule,
} from "@fissura/fe-core";
import { cellShape, type Point } from "@fissura/mesh";
import type { Ground } from "./ground";

/** The basis at one point. Gradients have two numbers a function. */
export interface Sample {
  readonly at: Point;
  readonly volume: number;
  readonly gradients: Float64Array;
  /** Of the corners alone, which carry the pressure. */
  readonly cornerValues: Float64Array;
  readonly cornerGradients: Float64Array;
  /** Where the material damages: what its stretch is averaged over. */
  readonly reach?: ReturnType<Ground["reachOf"]>;
}

export type Sampling = readonly Sample[];

/** The points of a cell, or of one side of a cut cell. */
export interface PointSet {
  readonly cell: number;
  /** The displacement's. */
  readonly unknowns: Int32Array;
  readonly samples: Sampling;
  /** The number of its first point, among all. */
  readonly first: number;
  /** It only lends a sliver some stiffness, and holds no fluid. */
  readonly ghost: boolean;
}

/** The enriched pressure has this degree, so its gradient needs more points than the three of a dry sub-triangle. */
const FINE_DEGREE = 4;

export function sampleAt(basis: Basis, volume: number, corners: number): Sample {
  const { position, gradients, nodeCount } = basis.mapping;
  basis.evaluateCorners();
  return {
    at: [position[0], position[1]],
    volume,
    gradients: gradients.slice(0, 2 * nodeCount),
    cornerValues: basis.cornerValues.slice(0, corners),
    cornerGradients: basis.cornerGradients.slice(0, 2 * corners),
  };
}

/** `fine` flags the cells whose pressure is enriched. */
export function pointSetsOf(ground: Ground, space: Space, fine: Uint8Array): PointSet[] {
  const { body, samplings, rock } = ground;
  const basis = new Basis(space);
  const ruleOf = (cell: number, region?: Region): QuadratureRule => {
    const element = elementOf(body, cell);
    if (region?.simplices.length === 0) return region.rule;
    const degree = Math.max(fine[cell] ? FINE_DEGREE : 2, element.degree);
    if (region && region.piece.fraction < 1)
      return patchRule(
        space.straight(cell),
        region.simplices.map((corners) => ({ corners, rule: simplexRule(2, degree) })),
      );
    if (cellShape(body, cell).cornerCount === 4) return fine[cell] ? cubeRule(2, 3) : element.rule;
    return rock.fluid ? simplexRule(2, degree) : element.rule;
  };
  const sets: PointSet[] = [];
  for (let cell = 0, first = 0; cell < body.cellCount; cell++) {
    for (const region of space.regionsOf(cell)) {
      basis.enter(cell, region);
      const ghost = region?.simplices.length === 0;
      const key = !region || (region.piece.fraction === 1 && !ghost) ? 2 * cell + fine[cell] : -1;
      let samples = samplings.get(key);
      if (!samples) {
        const rule = ruleOf(cell, region);
        samples = Array.from(rule.weights, (_, point) => {
          const sample = sampleAt(basis, basis.atPoint(point, rule), cellShape(body, cell).cornerCount);
          return ground.stratumOf(cell).damage ? { ...sample, reach: ground.reachOf(cell, sample.at) } : sample;
        });
        if (key >= 0) samplings.set(key, samples);
      }
      sets.push({ cell, unknowns: basis.unknowns.slice(0, basis.count), samples, first, ghost });
      first += samples.length;
    }
  }
  return sets;
}

export function pointCount(sets: readonly PointSet[]): number {
  const last = sets[sets.length - 1];
  return last.first + last.samples.length;
}
