import { createResponse, hasPotential, type Material, type MaterialResponse } from "@fissura/materials";
import { distance, nodesOfCell } from "@fissura/mesh";
import type { AddBlock } from "../assembly/assembler";
import { modelLaws } from "../assembly/elasticity";
import { type Share, shareOf } from "../assembly/solver-setting";
import { cauchyStress } from "../results/stress";
import { MOST_UNKNOWNS } from "../space/basis";
import { CachedBasis } from "../space/cached-basis";
import type { Space } from "../space/space";
import { bulkCells, bulkPoints, historyWidth } from "./bulk-points";
import { MeanVolume } from "./mean-volume";
import type { Term, TermSums } from "./term";

/** A law with its scratch space. */
interface Slot {
  readonly law: Material;
  readonly response: MaterialResponse;
  readonly oldState: Float64Array;
  /** Of a point's part of a history. */
  readonly width: number;
  /** Whether its tangents are kept from the evaluation, since its update costs too much to do twice. */
  readonly keeps: boolean;
}

/** The internal force ∫ ∇v : P of the cells whose material is not linear, or that take their mean change of volume. */
export class BulkTerm implements Term {
  readonly symmetric: boolean;
  private readonly cells: Int32Array;
  private readonly share?: Share;
  /** On one of several ranks: where each cell's points begin in a history, and last its length. */
  private starts?: Int32Array;
  private readonly basis: CachedBasis;
  private readonly slots: readonly Slot[];
  private readonly meanVolume?: MeanVolume;
  private readonly gradient = new Float64Array(9);
  private readonly local = new Float64Array(MOST_UNKNOWNS ** 2);
  private solution: Float64Array = new Float64Array(0);
  private oldHistory: Float64Array = new Float64Array(0);
  /** The stress and tangent of each point whose slot `keeps` them. */
  private kept: Float64Array = new Float64Array(0);
  private readonly pressures: number[] = [];
  /** Where the next point begins in a history, which lists the points cell by cell, and in `kept`. */
  private offset = 0;
  private keptOffset = 0;

  constructor(private readonly space: Space) {
    const { model } = space;
    this.slots = modelLaws(model).map((law) => ({
      law,
      response: createResponse(law),
      oldState: law.initialState.slice(),
      width: historyWidth(model, law),
      keeps: law.initialState.length > 0 && !law.lazyTangent,
    }));
    this.symmetric = model.materials.every(hasPotential);
    const cells = bulkCells(space);
    const share = cells.length > 0 ? shareOf(space.body) : undefined;
    this.share = share;
    this.cells = share
      ? cells.filter((cell) => nodesOfCell(space.body, cell).some((node) => share.owned[node]))
      : cells;
    this.basis = new CachedBasis(space);
    if (model.meanVolume && model.kind !== "plane-stress") this.meanVolume = new MeanVolume(this.basis);
  }

  /** Each point takes the state of the nearest old point of its cell. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const old = previous?.term instanceof BulkTerm ? bulkPoints(previous.term.space) : undefined;
    const cells = [...bulkPoints(this.space)];
    const history = new Float64Array(
      cells.reduce((sum, [cell, { length }]) => sum + length * this.slotOf(cell).width, 0),
    );
    for (const [cell, points] of cells) {
      const { law, width } = this.slotOf(cell);
      for (const { position, offset } of points) {
        const from = old
          ?.get(cell)
          ?.reduce((best, next) =>
            distance(next.position, position) < distance(best.position, position) ? next : best,
          );
        history.set((from && previous?.history.subarray(from.offset, from.offset + width)) ?? law.initialState, offset);
      }
    }
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { share, space } = this;
    if (!share) return this.integrate(solution, oldHistory, history, sums);
    const { owned, communicator } = share;
    const { unknownStart, unknownCount, body } = space;
    const starts = this.historyStarts();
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
    for (const cell of this.cells) if (!this.owns(cell)) history.fill(0, starts[cell], starts[cell + 1]);
    communicator.sum(history);
    return true;
  }

  private owns(cell: number): boolean {
    const { cellNodes, cellStart } = this.space.body;
    return this.share?.owned[cellNodes[cellStart[cell]]] !== 0;
  }

  private historyStarts(): Int32Array {
    if (this.starts) return this.starts;
    const starts = new Int32Array(this.space.body.cellCount + 1);
    for (const [cell, { length }] of bulkPoints(this.space)) starts[cell + 1] = length * this.slotOf(cell).width;
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    this.starts = starts;
    return starts;
  }

  /** Over the cells that touch this rank's nodes. Only its own cells count in the energies. */
  private integrate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { basis, local, gradient, meanVolume } = this;
    this.solution = solution;
    this.oldHistory = oldHistory;
    this.offset = this.keptOffset = this.pressures.length = 0;
    for (const cell of this.cells) {
      const slot = this.slotOf(cell);
      const { law, response, oldState } = slot;
      response.stressOnly = law.lazyTangent;
      const counted = Number(this.owns(cell));
      if (this.starts) this.offset = this.starts[cell];
      for (const region of this.space.regionsOf(cell)) {
        basis.enter(cell, region);
        for (let k = 0; k < basis.count; k++) local[k] = 0;
        if (meanVolume && !meanVolume.enter(solution, law.strain === "finite", gradient)) return false;
        for (let point = 0; point < basis.rule.weights.length; point++) {
          const weight = basis.atPoint(point);
          basis.gradient(solution, gradient);
          meanVolume?.modify(gradient);
          for (let k = 0; k < oldState.length; k++) oldState[k] = oldHistory[this.offset + k];
          if (!law.update(gradient, oldState, response)) return false;
          if (slot.width > 0) this.keep(slot, history);
          if (meanVolume) meanVolume.addForce(response.stress, weight, local);
          else basis.addStress(response.stress, weight, local);
          sums.storedEnergy += counted * weight * response.storedEnergy;
          sums.dissipation += counted * weight * response.dissipation;
        }
        if (meanVolume) this.pressures.push(meanVolume.finishForce(local));
        for (let k = 0; k < basis.count; k++) sums.force[basis.unknowns[k]] += local[k];
      }
    }
    return true;
  }

  addTangent(add: AddBlock): void {
    const { basis, local, gradient, meanVolume, solution, oldHistory, kept, symmetric } = this;
    let [offset, at, regions] = [0, 0, 0];
    for (const cell of this.cells) {
      const { law, response, oldState, width, keeps } = this.slotOf(cell);
      response.stressOnly = false;
      if (this.starts) offset = this.starts[cell];
      const { stress, tangent } = response;
      for (const region of this.space.regionsOf(cell)) {
        const { count } = basis.enter(cell, region);
        local.fill(0, 0, count * count);
        meanVolume?.enter(solution, law.strain === "finite", gradient);
        for (let point = 0; point < basis.rule.weights.length; point++) {
          const weight = basis.atPoint(point);
          if (meanVolume || !keeps) basis.gradient(solution, gradient);
          meanVolume?.modify(gradient);
          if (keeps) {
            for (let k = 0; k < 9; k++) stress[k] = kept[at++];
            for (let k = 0; k < 81; k++) tangent[k] = kept[at++];
          } else {
            for (let k = 0; k < oldState.length; k++) oldState[k] = oldHistory[offset + k];
            law.update(gradient, oldState, response);
          }
          offset += width;
          meanVolume?.modifyTangent(response, weight, this.pressures[regions]);
          if (symmetric) basis.addUpperStiffness(tangent, weight, local);
          else basis.addStiffness(tangent, weight, local);
        }
        regions++;
        meanVolume?.finishStiffness(local);
        for (let k = 0; symmetric && k < count; k++)
          for (let l = 0; l < k; l++) local[k * count + l] = local[l * count + k];
        add(basis.unknowns, count, local);
      }
    }
  }

  private slotOf(cell: number): Slot {
    return this.slots[this.space.model.cellMaterial[cell]];
  }

  private keep({ law, response, width, keeps }: Slot, history: Float64Array): void {
    const { state, stress, tangent } = response;
    const { offset, keptOffset } = this;
    const cauchy = cauchyStress(law, this.gradient, response);
    for (let k = 0; k < state.length; k++) history[offset + k] = state[k];
    for (let k = 0; k < 9; k++) history[offset + state.length + k] = cauchy[k];
    this.offset += width;
    if (!keeps) return;
    if (keptOffset === this.kept.length) {
      const larger = new Float64Array(
        keptOffset + 90 * Math.ceil((history.length - offset) / width / (this.share?.communicator.size ?? 1)),
      );
      larger.set(this.kept);
      this.kept = larger;
    }
    this.kept.set(stress, keptOffset);
    this.kept.set(tangent, keptOffset + 9);
    this.keptOffset += 90;
  }
}
