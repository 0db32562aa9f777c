import type { InterfacePoint, Term, TermSums } from "@fissura/fe-core";
import type { Rock } from "./rock";

/** Stresses count from the in-situ state, so the faces of a crack must give up the traction that they had in it. */
export class InSituTerm implements Term {
  readonly symmetric = true;
  private readonly forces = new Map<number, number>();

  constructor({ inSitu }: Rock, points: readonly InterfacePoint[]) {
    const { stress: [xx, yy, xy] = [0, 0, 0], pressure = 0 } = inSitu ?? {};
    for (const {
      normal: [x, y],
      unknowns,
      jump,
      area,
    } of inSitu ? points : []) {
      const traction = [(xx + pressure) * x + xy * y, xy * x + (yy + pressure) * y];
      unknowns.forEach((unknown, k) => {
        this.forces.set(
          unknown,
          (this.forces.get(unknown) ?? 0) - area * (traction[0] * jump[k] + traction[1] * jump[unknowns.length + k]),
        );
      });
    }
  }

  /** The size of those forces, against which a balance can be judged before there is any other. */
  get forceScale(): number {
    return [...this.forces.values()].reduce((most, force) => Math.max(most, Math.abs(force)), 0);
  }

  createHistory(): Float64Array {
    return new Float64Array(0);
  }

  evaluate(solution: Float64Array, _old: Float64Array, _history: Float64Array, sums: TermSums): boolean {
    for (const [unknown, force] of this.forces) {
      sums.force[unknown] += force;
      sums.storedEnergy += force * solution[unknown];
    }
    return true;
  }

  addTangent(): void {}
}
