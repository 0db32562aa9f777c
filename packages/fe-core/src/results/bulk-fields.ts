import type { Material } from "@fissura/materials";
import type { Field } from "@fissura/mesh";
import type { Frame } from "../model/frame";
import { bulkCells, historyWidth } from "../nonlinear/bulk-points";
import { Basis } from "../space/basis";
import { overCell } from "../space/integrate";
import type { Space } from "../space/space";
import { buildFrame } from "./build-frame";

type Reader = (state: Float64Array) => number;

/** A cell whose points have a history: where that begins, the width of each point's part, and their volumes. */
interface CellPoints {
  readonly cell: number;
  readonly law: Material;
  readonly offset: number;
  readonly width: number;
  readonly volumes: readonly number[];
  readonly whole: number;
}

/** Reads the stresses and the internal variables out of the bulk term's history. */
export class BulkFields {
  /** Of the variables that any of the materials has. */
  readonly names: readonly string[];
  private readonly cells: CellPoints[] = [];
  /** Of one point. */
  private readonly state: Float64Array;

  constructor(private readonly space: Space) {
    const { model } = space;
    const basis = new Basis(space);
    let offset = 0;
    for (const cell of bulkCells(space)) {
      const law = model.materials[model.cellMaterial[cell]];
      const width = historyWidth(model, law);
      if (width === 0) continue;
      const volumes: number[] = [];
      overCell(basis, cell, (volume) => volumes.push(volume));
      this.cells.push({ cell, law, offset, width, volumes, whole: volumes.reduce((sum, volume) => sum + volume, 0) });
      offset += width * volumes.length;
    }
    this.names = [...new Set(model.materials.flatMap((law) => Object.keys(law.variables ?? {})))];
    this.state = new Float64Array(model.materials.reduce((most, law) => Math.max(most, historyWidth(model, law)), 0));
  }

  /** The largest value at any quadrature point, and 0 where a material has no such reader. */
  largest(history: Float64Array, readerOf: (law: Material) => Reader | undefined): number {
    let most = 0;
    for (const points of this.cells) {
      const read = readerOf(points.law);
      for (let point = 0; read && point < points.volumes.length; point++)
        most = Math.max(most, read(this.stateAt(history, points, point)));
    }
    return most;
  }

  /** A node shows the mean, by volume, of the cells around it. */
  frame(solution: Float64Array, history: Float64Array): Frame {
    const stresses = new Map<number, Float64Array>();
    const means = new Float64Array(9 * this.cells.length);
    for (const { cell, offset, width, volumes, whole } of this.cells) {
      const stress = means.subarray(9 * stresses.size, 9 * stresses.size + 9);
      for (let point = 0, at = offset + width - 9; point < volumes.length; point++, at += width) {
        const share = volumes[point] / whole;
        for (let k = 0; k < 9; k++) stress[k] += share * history[at + k];
      }
      stresses.set(cell, stress);
    }
    const frame = buildFrame(this.space, solution, [], stresses);
    return { ...frame, nodeFields: [...frame.nodeFields, ...this.names.map((name) => this.field(name, history))] };
  }

  private field(name: string, history: Float64Array): Field {
    const { nodeCount, cellStart, cellNodes } = this.space.body;
    const [sums, volumes] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
    for (const points of this.cells) {
      const read = points.law.variables?.[name];
      if (!read) continue;
      let sum = 0;
      for (let point = 0; point < points.volumes.length; point++)
        sum += points.volumes[point] * read(this.stateAt(history, points, point));
      for (let k = cellStart[points.cell]; k < cellStart[points.cell + 1]; k++) {
        sums[cellNodes[k]] += sum;
        volumes[cellNodes[k]] += points.whole;
      }
    }
    return { name, components: 1, values: sums.map((sum, node) => sum / (volumes[node] || 1)) };
  }

  private stateAt(history: Float64Array, { offset, width }: CellPoints, point: number): Float64Array {
    const { state } = this;
    for (let k = 0, at = offset + point * width; k < width; k++) state[k] = history[at + k];
    return state;
  }
}
