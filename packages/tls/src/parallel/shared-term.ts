import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import type { Subdomain } from "./subdomain";

/**
 * Adds up the forces of terms that each rank evaluates on its own cells. Those of `overlap` are another rank's, and
 * serve only to complete this rank's rows of the tangent. The first term alone has a history.
 */
export class SharedTerm implements Term {
  readonly symmetric: boolean;
  private totals?: Float64Array;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly own: readonly Term[],
    private readonly overlap: readonly Term[] = [],
  ) {
    this.symmetric = own.every(({ symmetric }) => symmetric);
  }

  createHistory(): Float64Array {
    return this.own[0].createHistory();
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { communicator, isRoot } = this.subdomain;
    const evaluate = (term: Term, into: TermSums): boolean => term.evaluate(solution, oldHistory, history, into);
    for (const term of this.overlap) evaluate(term, { ...sums, force: new Float64Array(solution.length) });
    // Every rank has what the sums hold so far, and the root's copy is the one that counts.
    if (!isRoot) {
      sums.force.fill(0);
      sums.storedEnergy = sums.dissipation = 0;
    }
    const possible = this.own.every((term) => evaluate(term, sums));
    // One message carries the forces, the two energies and a count of impossible states.
    const { length } = sums.force;
    this.totals ??= new Float64Array(length + 3);
    const { totals } = this;
    totals.set(sums.force);
    totals.set([sums.storedEnergy, sums.dissipation, Number(!possible)], length);
    communicator.sum(totals);
    sums.force.set(totals.subarray(0, length));
    [sums.storedEnergy, sums.dissipation] = totals.subarray(length);
    return totals[length + 2] === 0;
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    for (const term of [...this.own, ...this.overlap]) term.addTangent(add, stabilised);
  }
}
