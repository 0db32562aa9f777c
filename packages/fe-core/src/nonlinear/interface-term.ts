import { createInterfaceResponse, type InterfaceResponse } from "@fissura/materials";
import { distance } from "@fissura/mesh";
import type { AddBlock } from "../assembly/assembler";
import { MOST_UNKNOWNS } from "../space/basis";
import type { Space } from "../space/space";
import { type InterfacePoint, interfacePoints, type LoadedFace } from "./interface-points";
import { MidSurface } from "./mid-surface";
import type { Term, TermSums } from "./term";

/** A stabilised tangent keeps this share of a softening slope, with its sign turned. */
const KEPT_SLOPE = 0.05;

function applyRows(rows: Float64Array, unknowns: Int32Array, solution: Float64Array, out: Float64Array): void {
  for (let r = 0; r < out.length; r++) {
    let sum = 0;
    for (let k = 0; k < unknowns.length; k++) sum += rows[r * unknowns.length + k] * solution[unknowns[k]];
    out[r] = sum;
  }
}

/**
 * The force ∫ ⟦v⟧ · t dA of laws that act across cuts. At finite strain t is a Cauchy traction on the mid-surface,
 * and the tangent includes its change of normal and of area (Jäger, Steinmann and Kuhl 2008, (15)-(20)).
 */
export class InterfaceTerm implements Term {
  readonly symmetric: boolean;
  readonly points: readonly InterfacePoint[];
  private readonly stride: number;
  private readonly response: InterfaceResponse;
  private readonly surface = new MidSurface();
  private readonly jump = new Float64Array(3);
  private readonly gradient = new Float64Array(9);
  private readonly oldState: Float64Array;
  private readonly change = new Float64Array(6 * MOST_UNKNOWNS);
  private readonly block = new Float64Array(4 * MOST_UNKNOWNS ** 2);
  private solution: Float64Array = new Float64Array(0);
  private oldHistory: Float64Array = new Float64Array(0);

  constructor(space: Space, faces: readonly LoadedFace[]) {
    const finite = space.model.materials.some((material) => material.strain === "finite");
    this.points = interfacePoints(space, faces, finite);
    this.symmetric = faces.every(({ law }) => law.symmetric && !finite);
    this.stride = faces.reduce((most, { law }) => Math.max(most, law.stateLength), 0);
    this.response = createInterfaceResponse(this.stride);
    this.oldState = new Float64Array(this.stride);
  }

  /** Each point takes the history of the nearest old point whose face had the same tag. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const history = new Float64Array(this.stride * this.points.length);
    const old = previous?.term;
    if (!previous || !(old instanceof InterfaceTerm)) return history;
    const byTag = new Map<number, number[]>();
    old.points.forEach(({ face }, index) => {
      byTag.set(face.tag, [...(byTag.get(face.tag) ?? []), index]);
    });
    this.points.forEach(({ face, position }, index) => {
      const away = (candidate: number): number => distance(old.points[candidate].position, position);
      const nearest = byTag.get(face.tag)?.reduce((best, next) => (away(next) < away(best) ? next : best));
      if (nearest === undefined) return;
      history.set(previous.history.subarray(nearest * old.stride, (nearest + 1) * old.stride), index * this.stride);
    });
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { response } = this;
    this.solution = solution;
    this.oldHistory = oldHistory;
    return this.points.every(({ unknowns, jump, area }, index) => {
      const weight = area * this.respond(index);
      history.set(response.state, index * this.stride);
      sums.storedEnergy += weight * response.storedEnergy;
      sums.dissipation += weight * response.dissipation;
      for (let i = 0; i < 3; i++) {
        for (let k = 0; k < unknowns.length; k++) {
          const share = weight * jump[i * unknowns.length + k];
          sums.force[unknowns[k]] += share * response.traction[i];
          sums.dissipationGradient[unknowns[k]] += share * response.dissipationGradient[i];
        }
      }
      return weight >= 0;
    });
  }

  /** The jump and the traction at a point, as of the last evaluation. */
  stateAt(index: number): { jump: number[]; traction: number[] } {
    this.respond(index);
    return { jump: Array.from(this.jump), traction: Array.from(this.response.traction) };
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const { response, change, block } = this;
    this.points.forEach(({ unknowns, jump, area, meanGradient, normal: reference }, index) => {
      const count = unknowns.length;
      const areaRatio = this.respond(index);
      const normal = meanGradient ? this.surface.normal : reference;
      const lift = stabilised ? -(1 + KEPT_SLOPE) * response.softeningSlope : 0;
      // `change` is the derivative of t da/dA by each unknown.
      change.fill(0, 0, 3 * count);
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const stiffness = areaRatio * (response.tangent[3 * i + j] + lift * normal[i] * normal[j]);
          for (let k = 0; k < count; k++) change[i * count + k] += stiffness * jump[j * count + k];
        }
      }
      if (meanGradient) this.addSurfaceChange(meanGradient, count);
      for (let r = 0; r < count; r++) {
        for (let i = 0; i < 3; i++) {
          const weight = area * jump[i * count + r];
          if (weight !== 0) for (let c = 0; c < count; c++) block[r * count + c] += weight * change[i * count + c];
        }
      }
      // A solid's cell has dozens of points, which share one block.
      const next = this.points[index + 1]?.unknowns;
      if (next?.length === count && next.every((unknown, k) => unknown === unknowns[k])) return;
      add(unknowns, count, block);
      block.fill(0, 0, count * count);
    });
  }

  /** With m = n da/dA, the derivative of t da/dA by m is t ⊗ n + ∂t/∂n (I - n ⊗ n). */
  private addSurfaceChange(meanGradient: Float64Array, count: number): void {
    const { traction, byNormal } = this.response;
    const { normal, derivative } = this.surface;
    for (let i = 0; i < 3; i++) {
      const radial =
        traction[i] - byNormal[3 * i] * normal[0] - byNormal[3 * i + 1] * normal[1] - byNormal[3 * i + 2] * normal[2];
      for (let entry = 0; entry < 9; entry++) {
        let factor = 0;
        for (let j = 0; j < 3; j++) factor += (byNormal[3 * i + j] + radial * normal[j]) * derivative[9 * j + entry];
        for (let k = 0; k < count; k++) this.change[i * count + k] += factor * meanGradient[entry * count + k];
      }
    }
  }

  /** Runs the law at a point, and returns da/dA. */
  private respond(index: number): number {
    const { unknowns, jump, meanGradient, normal, law } = this.points[index];
    applyRows(jump, unknowns, this.solution, this.jump);
    if (meanGradient) {
      applyRows(meanGradient, unknowns, this.solution, this.gradient);
      this.surface.update(this.gradient, normal);
    }
    for (let k = 0; k < this.stride; k++) this.oldState[k] = this.oldHistory[index * this.stride + k];
    law.update(this.jump, meanGradient ? this.surface.normal : normal, this.oldState, this.response);
    return meanGradient ? this.surface.areaRatio : 1;
  }
}
