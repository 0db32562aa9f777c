import { createResponse, type Material, type MaterialResponse } from "@fissura/materials";
import { modelLaws } from "../assembly/elasticity";
import type { SolidModel } from "../model/solid-model";
import { cauchyStress } from "../results/stress";
import { MOST_UNKNOWNS } from "../space/basis";
import type { CachedBasis } from "../space/cached-basis";
import { mirrorLower } from "../space/stiffness";
import { historyWidth } from "./bulk-points";
import { MeanVolume } from "./mean-volume";

/** A law with its scratch space. */
interface Slot {
  readonly law: Material;
  readonly response: MaterialResponse;
  readonly oldState: Float64Array;
  /** Of a point's part of a history. */
  readonly width: number;
  /** Whether its stress and tangent are kept from the evaluation, since its update costs too much to do twice. */
  readonly keeps: boolean;
}

/** What the cells are evaluated from. */
export interface BulkState {
  readonly solution: Float64Array;
  readonly oldHistory: Float64Array;
  /** What the forces leave for the stiffness. For each region: any kept responses, then any mean pressure. */
  readonly kept: Float64Array;
}

/** Where each cell begins in a history and in `kept`, and last their lengths. */
export interface BulkLayout {
  readonly historyStart: Int32Array;
  readonly keptStart: Int32Array;
}

/** The forces and the stiffness of the region in which its basis stands. Each call moves the places on to the next region. */
export class BulkKernel {
  /** The outcome: forces, or a matrix row by row. */
  readonly local = new Float64Array(MOST_UNKNOWNS ** 2);
  /** The stored and the dissipated energy that go with the forces. */
  readonly energies = new Float64Array(2);
  /** Places in the old history, the new one, and `kept`. */
  oldAt = 0;
  historyAt = 0;
  keptAt = 0;
  private readonly slots: readonly Slot[];
  private readonly meanVolume?: MeanVolume;
  private readonly gradient = new Float64Array(9);

  constructor(
    readonly basis: CachedBasis,
    readonly symmetric: boolean,
  ) {
    const { model } = basis.space;
    this.slots = modelLaws(model).map((law) => slotOf(model, law));
    if (model.meanVolume && model.kind !== "plane-stress") this.meanVolume = new MeanVolume(basis);
  }

  /** Of the given cells; those that are not `evaluated` here keep nothing. */
  layOut(cells: Int32Array, evaluated: Int32Array): BulkLayout {
    const { space } = this.basis;
    const { cellCount } = space.body;
    const [historyStart, keptStart] = [new Int32Array(cellCount + 1), new Int32Array(cellCount + 1)];
    const sumOver = (cell: number, each: number, once: number): number =>
      space.regionsOf(cell).reduce((sum, region) => sum + once + each * space.ruleOf(cell, region).weights.length, 0);
    for (const cell of cells) historyStart[cell + 1] = sumOver(cell, this.slotOf(cell).width, 0);
    for (const cell of evaluated)
      keptStart[cell + 1] = sumOver(cell, this.slotOf(cell).keeps ? 90 : 0, this.meanVolume ? 1 : 0);
    for (let cell = 0; cell < cellCount; cell++) {
      historyStart[cell + 1] += historyStart[cell];
      keptStart[cell + 1] += keptStart[cell];
    }
    return { historyStart, keptStart };
  }

  /** Also writes the new history, and what the stiffness will need. Returns false if the state is impossible. */
  force({ solution, oldHistory }: BulkState, history: Float64Array, kept: Float64Array): boolean {
    const { basis, local, gradient, meanVolume } = this;
    const { law, response, oldState, width, keeps } = this.slotOf(basis.cell);
    const { state, stress, tangent } = response;
    let { oldAt, historyAt, keptAt } = this;
    let stored = 0;
    let dissipated = 0;
    response.stressOnly = law.lazyTangent;
    for (let k = 0; k < basis.count; k++) local[k] = 0;
    if (meanVolume && !meanVolume.enter(solution, law.strain === "finite", gradient)) return false;
    for (let point = 0; point < basis.rule.weights.length; point++, oldAt += width) {
      const weight = basis.atPoint(point);
      basis.gradient(solution, gradient);
      meanVolume?.modify(gradient);
      for (let k = 0; k < oldState.length; k++) oldState[k] = oldHistory[oldAt + k];
      if (!law.update(gradient, oldState, response)) return false;
      if (width > 0) {
        const cauchy = cauchyStress(law, gradient, response);
        for (let k = 0; k < state.length; k++) history[historyAt++] = state[k];
        for (let k = 0; k < 9; k++) history[historyAt++] = cauchy[k];
      }
      if (keeps) {
        kept.set(stress, keptAt);
        kept.set(tangent, keptAt + 9);
        keptAt += 90;
      }
      if (meanVolume) meanVolume.addForce(stress, weight, local);
      else basis.addStress(stress, weight, local);
      stored += weight * response.storedEnergy;
      dissipated += weight * response.dissipation;
    }
    if (meanVolume) kept[keptAt++] = meanVolume.finishForce(local);
    this.energies[0] = stored;
    this.energies[1] = dissipated;
    this.moveTo(oldAt, historyAt, keptAt);
    return true;
  }

  stiffness({ solution, oldHistory, kept }: BulkState): void {
    const { basis, local, gradient, meanVolume, symmetric } = this;
    const { law, response, oldState, width, keeps } = this.slotOf(basis.cell);
    const { stress, tangent } = response;
    const points = basis.rule.weights.length;
    let { oldAt, keptAt } = this;
    const pressure = meanVolume ? kept[keptAt + (keeps ? 90 * points : 0)] : 0;
    response.stressOnly = false;
    local.fill(0, 0, basis.count * basis.count);
    meanVolume?.enter(solution, law.strain === "finite", gradient);
    for (let point = 0; point < points; point++, oldAt += width) {
      const weight = basis.atPoint(point);
      if (meanVolume || !keeps) basis.gradient(solution, gradient);
      meanVolume?.modify(gradient);
      if (keeps) {
        for (let k = 0; k < 9; k++) stress[k] = kept[keptAt++];
        for (let k = 0; k < 81; k++) tangent[k] = kept[keptAt++];
      } else {
        for (let k = 0; k < oldState.length; k++) oldState[k] = oldHistory[oldAt + k];
        law.update(gradient, oldState, response);
      }
      meanVolume?.modifyTangent(response, weight, pressure);
      if (symmetric) basis.addLowerStiffness(tangent, weight, local);
      else basis.addStiffness(tangent, weight, local);
    }
    meanVolume?.finishStiffness(local);
    if (symmetric) mirrorLower(local, basis.count);
    this.moveTo(oldAt, 0, meanVolume ? keptAt + 1 : keptAt);
  }

  moveTo(oldAt: number, historyAt: number, keptAt: number): void {
    this.oldAt = oldAt;
    this.historyAt = historyAt;
    this.keptAt = keptAt;
  }

  private slotOf(cell: number): Slot {
    return this.slots[this.basis.space.model.cellMaterial[cell]];
  }
}

function slotOf(model: SolidModel, law: Material): Slot {
  return {
    law,
    response: createResponse(law),
    oldState: law.initialState.slice(),
    width: historyWidth(model, law),
    keeps: law.initialState.length > 0 && !law.lazyTangent,
  };
}
