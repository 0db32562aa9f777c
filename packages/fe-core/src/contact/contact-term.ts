import type { AddBlock } from "../assembly/assembler";
import type { Constraints } from "../boundary/supports";
import type { ContactPoint } from "../model/solid-model";
import type { Term, TermSums } from "../nonlinear/term";
import type { Space } from "../space/space";

interface Spring {
  readonly point: ContactPoint;
  readonly unknowns: Int32Array;
  /** The derivative of the gap by each unknown. */
  readonly slopes: Float64Array;
}

/** Frictionless contact by a penalty: the energy of an overlap is ½ k g². */
export class ContactTerm implements Term {
  readonly symmetric = true;
  private readonly springs: readonly Spring[];
  private touching: Spring[] = [];

  constructor({ model, unknownStart }: Space) {
    this.springs = (model.contacts ?? []).map((point) => ({
      point,
      unknowns: Int32Array.from(point.nodes.flatMap((node) => point.normal.map((_, i) => unknownStart[node] + i))),
      slopes: Float64Array.from(point.weights.flatMap((weight) => point.normal.map((value) => weight * value))),
    }));
  }

  createHistory(): Float64Array {
    return new Float64Array(0);
  }

  evaluate(solution: Float64Array, _oldHistory: Float64Array, _history: Float64Array, sums: TermSums): boolean {
    this.touching = [];
    for (const spring of this.springs) {
      const { point, unknowns, slopes } = spring;
      let { gap } = point;
      for (let k = 0; k < unknowns.length; k++) gap += slopes[k] * solution[unknowns[k]];
      if (gap > 0 && !point.tied) continue;
      this.touching.push(spring);
      for (let k = 0; k < unknowns.length; k++) sums.force[unknowns[k]] += point.stiffness * gap * slopes[k];
      sums.storedEnergy += (point.stiffness * gap * gap) / 2;
    }
    return true;
  }

  addTangent(add: AddBlock): void {
    for (const { point, unknowns, slopes } of this.touching) {
      const count = unknowns.length;
      const block = new Float64Array(count * count);
      for (let k = 0; k < block.length; k++)
        block[k] = point.stiffness * slopes[Math.floor(k / count)] * slopes[k % count];
      add(unknowns, count, block);
    }
  }
}

/** For the check of rigid motions: the supports, and each closed contact as one along the axis nearest its normal. */
export function withContactsHeld({ model, unknownStart }: Space, constraints: Constraints): Constraints {
  const held = (model.contacts ?? []).flatMap(({ nodes, normal, gap }) => {
    const sizes = normal.map(Math.abs);
    return gap > 0 ? [] : nodes.map((node) => ({ node, axis: sizes.indexOf(Math.max(...sizes)) }));
  });
  return {
    ...constraints,
    unknowns: Int32Array.from([...constraints.unknowns, ...held.map(({ node, axis }) => unknownStart[node] + axis)]),
    nodes: Int32Array.from([...constraints.nodes, ...held.map(({ node }) => node)]),
    axes: Int8Array.from([...constraints.axes, ...held.map(({ axis }) => axis)]),
  };
}
