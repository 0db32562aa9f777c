import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { createResponse, type Material, type MaterialResponse, planeStress } from "@fissura/materials";
import { SplitLaw } from "../law/split-law";
import type { DamageModel } from "../model";
import type { ZonePoints } from "./points";
import { shareBetween, type ZoneSizes } from "./zone-sizes";

/** Where xx, yy, xy and zz stand in a 3 × 3 tensor. */
const PLANE = [0, 4, 1, 8];
const MOST_UNKNOWNS = 64;

export function splitLaws({ solid, materials }: DamageModel): SplitLaw[] {
  return solid.materials.map((moduli, index) => new SplitLaw(moduli, solid.kind, materials[index]?.interphase));
}

/**
 * The internal force of the damaged cells, and of those that can yield. Plastic flow stops behind the front, where
 * damage acts on the elastic strain (Mororó 2023, section 2.2.1). Only the `own` cells add to the sums; the rest are
 * overlap, which has a tangent and a history all the same.
 */
export class DamageTerm implements Term {
  readonly symmetric: boolean;
  /** Numbers of history at each point. */
  readonly width: number;
  readonly damage: Float64Array;
  /** Of the last evaluation, at each point: Y, and the stress xx, yy, xy, zz. */
  readonly release: Float64Array;
  readonly stress: Float64Array;
  /** The stress that the same elastic strain would give without damage, where the material can yield. */
  readonly effective: Float64Array;
  private readonly tangents: Float64Array;
  private readonly beta: Float64Array;
  private readonly laws: readonly SplitLaw[];
  private readonly flows: readonly ({ law: Material; response: MaterialResponse } | undefined)[];
  private readonly gradient = new Float64Array(9);

  constructor(
    private readonly model: DamageModel,
    private readonly points: ZonePoints,
    sizes: ZoneSizes,
    private readonly own: Uint8Array,
  ) {
    const { solid, materials, length, profile, compressionDamage: beta = 0 } = model;
    const count = points.weights.length;
    const cap = model.skeleton?.bulkDamage ?? 1;
    this.laws = splitLaws(model);
    this.flows = materials.map((material) => {
      const law = material?.plasticity?.law;
      return law && { law: solid.kind === "plane-stress" ? planeStress(law) : law, response: createResponse(law) };
    });
    this.width = Math.max(...this.flows.map((flow) => flow?.law.initialState.length ?? 0));
    this.symmetric = this.width === 0;
    this.damage = new Float64Array(count);
    points.cells.forEach((cell, index) => {
      if (!materials[solid.cellMaterial[cell]]) return;
      for (let point = points.pointStart[index]; point < points.pointStart[index + 1]; point++) {
        const depth = points.levels[point] / length;
        this.damage[point] = cap * (depth <= 0 ? 0 : depth >= 1 ? 1 : profile.damage(depth));
      }
    });
    this.beta = sizes.frontLength.map((size) =>
      typeof beta === "number" ? beta : beta.value * shareBetween(size, beta.frontLength),
    );
    this.release = new Float64Array(count);
    this.stress = new Float64Array(4 * count);
    this.effective = new Float64Array(this.width > 0 ? 4 * count : 0);
    this.tangents = new Float64Array(9 * count);
  }

  createHistory(): Float64Array {
    return new Float64Array(this.width * this.damage.length);
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { cells, pointStart, unknownStart, gradientStart, unknowns, gradients: g, weights, levels } = this.points;
    const { stress, tangents, width } = this;
    const { force } = sums;
    history.set(oldHistory);
    let stored = 0;
    for (let index = 0; index < cells.length; index++) {
      const material = this.model.solid.cellMaterial[cells[index]];
      const law = this.laws[material];
      const flow = this.flows[material];
      const own = this.own[cells[index]];
      const first = unknownStart[index];
      const count = unknownStart[index + 1] - first;
      for (let point = pointStart[index], at = gradientStart[index]; point < pointStart[index + 1]; point++) {
        let xx = 0;
        let yy = 0;
        let shear = 0;
        for (let a = 0; a < count; a += 2) {
          const u = solution[unknowns[first + a]];
          const v = solution[unknowns[first + a + 1]];
          xx += u * g[at + a];
          yy += v * g[at + a + 1];
          shear += u * g[at + a + 1] + v * g[at + a];
        }
        const weight = weights[point];
        const flowing = flow !== undefined && levels[point] <= 0;
        if (flow) {
          const h = width * point;
          if (flowing) {
            this.gradient[0] = xx;
            this.gradient[4] = yy;
            this.gradient[1] = this.gradient[3] = shear / 2;
            if (!flow.law.update(this.gradient, oldHistory.subarray(h, h + width), flow.response)) return false;
            history.set(flow.response.state, h);
            sums.dissipation += own * weight * flow.response.dissipation;
          }
          xx -= history[h];
          yy -= history[h + 1];
          shear -= 2 * history[h + 3];
          law.update(xx, yy, shear, -history[h + 2], 0, 0);
          this.effective.set(law.stress, 4 * point);
        }
        law.update(xx, yy, shear, flow ? -history[width * point + 2] : 0, this.damage[point], this.beta[index]);
        this.release[point] = law.release;
        stored += own * weight * law.energy;
        for (let k = 0; k < 4; k++) stress[4 * point + k] = law.stress[k];
        for (let k = 0; k < 9; k++) {
          tangents[9 * point + k] =
            weight * (flowing ? flow.response.tangent[9 * PLANE[Math.floor(k / 3)] + PLANE[k % 3]] : law.tangent[k]);
        }
        xx = own * weight * law.stress[0];
        yy = own * weight * law.stress[1];
        shear = own * weight * law.stress[2];
        for (let a = 0; a < count; a += 2, at += 2) {
          force[unknowns[first + a]] += xx * g[at] + shear * g[at + 1];
          force[unknowns[first + a + 1]] += shear * g[at] + yy * g[at + 1];
        }
      }
    }
    sums.storedEnergy += stored;
    return true;
  }

  addTangent(add: AddBlock): void {
    const { cells, pointStart, unknownStart, gradientStart, unknowns, gradients: g } = this.points;
    const { tangents: t, symmetric } = this;
    const local = new Int32Array(MOST_UNKNOWNS);
    const block = new Float64Array(MOST_UNKNOWNS ** 2);
    for (let index = 0; index < cells.length; index++) {
      const count = unknownStart[index + 1] - unknownStart[index];
      for (let a = 0; a < count; a++) local[a] = unknowns[unknownStart[index] + a];
      block.fill(0, 0, count * count);
      for (let point = pointStart[index], at = gradientStart[index]; point < pointStart[index + 1]; point++) {
        const d = 9 * point;
        for (let a = 0; a < count; a += 2) {
          const x = g[at + a];
          const y = g[at + a + 1];
          // The two rows of Bᵀ D.
          const u0 = x * t[d] + y * t[d + 6];
          const u1 = x * t[d + 1] + y * t[d + 7];
          const u2 = x * t[d + 2] + y * t[d + 8];
          const v0 = y * t[d + 3] + x * t[d + 6];
          const v1 = y * t[d + 4] + x * t[d + 7];
          const v2 = y * t[d + 5] + x * t[d + 8];
          for (let b = symmetric ? a : 0, row = a * count; b < count; b += 2) {
            const p = g[at + b];
            const q = g[at + b + 1];
            block[row + b] += u0 * p + u2 * q;
            block[row + b + 1] += u1 * q + u2 * p;
            block[row + count + b] += v0 * p + v2 * q;
            block[row + count + b + 1] += v1 * q + v2 * p;
          }
        }
        at += count;
      }
      for (let a = 1; symmetric && a < count; a++)
        for (let b = 0; b < a; b++) block[a * count + b] = block[b * count + a];
      add(local, count, block);
    }
  }
}
