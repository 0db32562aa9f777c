import type { InterfacePoint, Term, TermSums } from "@fissura/fe-core";
import type { InterfaceLaw } from "@fissura/materials";
import type { Point } from "@fissura/mesh";
import type { Rock } from "./rock";

/** What the faces of a crack with this normal carry in the in-situ state, beyond the pressure of the fluid. */
export function inSituTraction({ inSitu }: Rock, [x, y]: Point | Float64Array): [number, number] {
  const { stress: [xx, yy, xy] = [0, 0, 0], pressure = 0 } = inSitu ?? {};
  return [(xx + pressure) * x + xy * y, xy * x + (yy + pressure) * y];
}

/** A notch that the in-situ stress presses shut starts with the overlap that carries it, or it would squeeze out fluid. */
export function pressedShut(contact: InterfaceLaw, stiffness: number, rock: Rock): InterfaceLaw {
  const shifted = new Float64Array(3);
  return {
    ...contact,
    update(jump, normal, oldState, response) {
      const [x, y] = inSituTraction(rock, normal);
      const overlap = Math.max(0, -x * normal[0] - y * normal[1]) / stiffness;
      for (let axis = 0; axis < 3; axis++) shifted[axis] = jump[axis] - overlap * normal[axis];
      contact.update(shifted, normal, oldState, response);
      response.storedEnergy -= (stiffness * overlap ** 2) / 2;
    },
  };
}

/** Stresses count from the in-situ state, so the faces of a crack must give up the traction that they had in it. */
export class InSituTerm implements Term {
  readonly symmetric = true;
  private readonly forces = new Map<number, number>();

  constructor(rock: Rock, points: readonly InterfacePoint[]) {
    for (const { normal, unknowns, jump, area } of rock.inSitu ? points : []) {
      const traction = inSituTraction(rock, normal);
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
