import type { Material } from "@fissura/materials";
import { type Field, nodesOfCell } from "@fissura/mesh";
import type { Frame } from "../model/frame";
import { type BulkPoint, bulkPoints } from "../nonlinear/bulk-points";
import type { Space } from "../space/space";
import { buildFrame } from "./build-frame";

type Reader = (state: Float64Array) => number;

/** Reads the stresses and the internal variables out of the bulk term's history. */
export class BulkFields {
  /** Of the variables that any of the materials has. */
  readonly names: readonly string[];
  private readonly points: ReadonlyMap<number, readonly BulkPoint[]>;

  constructor(private readonly space: Space) {
    this.points = bulkPoints(space);
    this.names = [...new Set(space.model.materials.flatMap((law) => Object.keys(law.variables ?? {})))];
  }

  /** The largest value at any quadrature point, and 0 where a material has no such reader. */
  largest(history: Float64Array, readerOf: (law: Material) => Reader | undefined): number {
    let most = 0;
    for (const [cell, points] of this.points) {
      const read = readerOf(this.lawOf(cell));
      for (const { offset } of read ? points : []) most = Math.max(most, read?.(history.subarray(offset)) ?? 0);
    }
    return most;
  }

  /** A node shows the mean, by volume, of the cells around it. */
  frame(solution: Float64Array, history: Float64Array): Frame {
    const stresses = new Map<number, Float64Array>();
    for (const [cell, points] of this.points) {
      const first = this.lawOf(cell).initialState.length;
      const stress = new Float64Array(9);
      const whole = points.reduce((sum, { volume }) => sum + volume, 0);
      for (const { offset, volume } of points) {
        for (let k = 0; k < 9; k++) stress[k] += (volume / whole) * history[offset + first + k];
      }
      stresses.set(cell, stress);
    }
    const frame = buildFrame(this.space, solution, [], stresses);
    return { ...frame, nodeFields: [...frame.nodeFields, ...this.names.map((name) => this.field(name, history))] };
  }

  private field(name: string, history: Float64Array): Field {
    const { body } = this.space;
    const [sums, volumes] = [new Float64Array(body.nodeCount), new Float64Array(body.nodeCount)];
    for (const [cell, points] of this.points) {
      const read = this.lawOf(cell).variables?.[name];
      if (!read) continue;
      let [sum, whole] = [0, 0];
      for (const { offset, volume } of points) {
        sum += volume * read(history.subarray(offset));
        whole += volume;
      }
      for (const node of nodesOfCell(body, cell)) {
        sums[node] += sum;
        volumes[node] += whole;
      }
    }
    return { name, components: 1, values: sums.map((sum, node) => sum / (volumes[node] || 1)) };
  }

  private lawOf(cell: number): Material {
    return this.space.model.materials[this.space.model.cellMaterial[cell]];
  }
}
