import { hasPotential } from "@fissura/materials";
import { distance, nodesOfCell } from "@fissura/mesh";
import type { AddBlock } from "../assembly/assembler";
import { type Share, shareOf } from "../assembly/solver-setting";
import { CachedBasis, measureCells } from "../space/cached-basis";
import type { Space } from "../space/space";
import { loopOverCells } from "../threads/cell-loop";
import { BulkKernel, type BulkLayout, type BulkState } from "./bulk-kernel";
import { bulkCells, bulkPoints, historyWidth } from "./bulk-points";
import { readForce, shareBulk } from "./bulk-records";
import type { Term, TermSums } from "./term";

/** The internal force ∫ ∇v : P of the cells whose material is not linear, or that take their mean change of volume. */
export class BulkTerm implements Term {
  readonly symmetric: boolean;
  /** Those that touch this rank's nodes. */
  private readonly cells: Int32Array;
  private readonly share?: Share;
  private readonly kernel: BulkKernel;
  private readonly layout: BulkLayout;
  /** Of the last evaluation. */
  private state: BulkState;

  constructor(private readonly space: Space) {
    this.symmetric = space.model.materials.every(hasPotential);
    const cells = bulkCells(space);
    const share = cells.length > 0 ? shareOf(space.body) : undefined;
    this.share = share;
    this.cells = share
      ? cells.filter((cell) => nodesOfCell(space.body, cell).some((node) => share.owned[node]))
      : cells;
    this.kernel = new BulkKernel(new CachedBasis(space, measureCells(space, this.cells)), this.symmetric);
    this.layout = this.kernel.layOut(cells, this.cells);
    const none = new Float64Array(0);
    this.state = {
      solution: none,
      oldHistory: none,
      kept: new Float64Array(this.layout.keptStart[space.body.cellCount]),
    };
  }

  /** Each point takes the state of the nearest old point of its cell. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const { model, body } = this.space;
    const { historyStart } = this.layout;
    const history = new Float64Array(historyStart[body.cellCount]);
    if (history.length === 0) return history;
    const old = previous?.term instanceof BulkTerm ? bulkPoints(previous.term.space) : undefined;
    const points = old && bulkPoints(this.space);
    for (let cell = 0; cell < body.cellCount; cell++) {
      const law = model.materials[model.cellMaterial[cell]];
      const width = historyWidth(model, law);
      for (let at = historyStart[cell], point = 0; at < historyStart[cell + 1]; at += width, point++) {
        const position = points?.get(cell)?.[point].position;
        const from =
          position &&
          old
            ?.get(cell)
            ?.reduce((best, next) =>
              distance(next.position, position) < distance(best.position, position) ? next : best,
            );
        history.set((from && previous?.history.subarray(from.offset, from.offset + width)) ?? law.initialState, at);
      }
    }
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { share, space } = this;
    if (!share) return this.integrate(solution, oldHistory, history, sums);
    const { owned, communicator } = share;
    const { unknownStart, unknownCount, body } = space;
    // The forces, then the two energies and a count of impossible states, so that one message carries them all.
    const totals = new Float64Array(unknownCount + 3);
    const own = { ...sums, force: totals, storedEnergy: 0, dissipation: 0 };
    const possible = this.integrate(solution, oldHistory, history, own);
    totals.set([own.storedEnergy, own.dissipation, Number(!possible)], unknownCount);
    for (let node = 0; node < body.nodeCount; node++)
      if (!owned[node]) totals.fill(0, unknownStart[node], unknownStart[node + 1]);
    communicator.sum(totals);
    if (totals[unknownCount + 2] > 0) return false;
    for (let k = 0; k < unknownCount; k++) sums.force[k] += totals[k];
    sums.storedEnergy += totals[unknownCount];
    sums.dissipation += totals[unknownCount + 1];
    return true;
  }

  /** A trial history holds only this rank's cells. One that is to be kept gets the others' too. */
  complete(history: Float64Array): void {
    const { share, space } = this;
    const starts = this.layout.historyStart;
    for (let cell = 0; share && cell < space.body.cellCount; cell++)
      if (!this.owns(cell)) history.fill(0, starts[cell], starts[cell + 1]);
    share?.communicator.sum(history);
  }

  private owns(cell: number): boolean {
    const { cellNodes, cellStart } = this.space.body;
    return this.share?.owned[cellNodes[cellStart[cell]]] !== 0;
  }

  /** Only this rank's own cells count in the energies. */
  private integrate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { kernel, cells, layout, space } = this;
    const { basis, local, energies } = kernel;
    const { kept } = this.state;
    const state = { solution, oldHistory, kept };
    this.state = state;
    const add = (): void => {
      const { force } = sums;
      const { unknowns, count } = basis;
      for (let k = 0; k < count; k++) force[unknowns[k]] += local[k];
      if (!this.owns(basis.cell)) return;
      sums.storedEnergy += energies[0];
      sums.dissipation += energies[1];
    };
    const perform = (item: number): boolean => {
      const cell = cells[item];
      kernel.moveTo(layout.historyStart[cell], layout.historyStart[cell], layout.keptStart[cell]);
      for (const region of space.regionsOf(cell)) {
        basis.enter(cell, region);
        if (!kernel.force(state, history, kept)) return false;
        add();
      }
      return true;
    };
    const read = (item: number, ring: Float64Array, at: number): void => {
      basis.enter(cells[item]);
      readForce(kernel, layout, history, kept, ring, at);
      add();
    };
    return loopOverCells(cells.length, perform, (team) => {
      const shared = shareBulk(team, "force", kernel, cells, layout, state);
      return shared && { ...shared, read };
    });
  }

  addTangent(add: AddBlock): void {
    const { kernel, cells, layout, space, state } = this;
    const { basis, local } = kernel;
    const perform = (item: number): boolean => {
      const cell = cells[item];
      kernel.moveTo(layout.historyStart[cell], 0, layout.keptStart[cell]);
      for (const region of space.regionsOf(cell)) {
        basis.enter(cell, region);
        kernel.stiffness(state);
        add(basis.unknowns, basis.count, local);
      }
      return true;
    };
    const read = (item: number, ring: Float64Array, at: number): void => {
      const { unknowns, count } = basis.enter(cells[item]);
      add(unknowns, count, ring.subarray(at, at + count * count));
    };
    loopOverCells(cells.length, perform, (team) => {
      const shared = shareBulk(team, "stiffness", kernel, cells, layout, state);
      return shared && { ...shared, read };
    });
  }
}
