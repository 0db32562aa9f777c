import type { Members } from "../reading/group-builder";
import type { MeshBuilder } from "../reading/mesh-builder";
import { Numbering } from "../reading/numbering";
import type { ElementBlock, Part } from "./part";
import { move } from "./placement";
import type { Instance } from "./read-model";

/** The index of an element that was skipped. Sets may list it. */
export const SKIPPED: number = 2 ** 30;

/** The node set, element set and surface that share a name. */
export interface NamedSet extends Members {
  readonly name: string;
  readonly defined: Set<"nodes" | "cells" | "surface">;
  /** What the surface adds. It is kept apart, since a reference to a set does not mean it. */
  readonly surface: Members;
  internal: boolean;
  usedBySurface: boolean;
}

/** An instance, or the top level, placed in the mesh. Labels and the names of sets are its own. */
export class Scope {
  readonly nodes: Numbering = new Numbering();
  readonly cells: Numbering = new Numbering();
  /** By name in capitals. */
  readonly sets = new Map<string, NamedSet>();

  /** Adds its nodes and cells to the mesh, and flags the cells that are shells. */
  constructor(
    readonly instance: Instance,
    private readonly builder: MeshBuilder,
    shells: Uint8Array,
  ) {
    for (const part of instance.parts) this.addNodes(part);
    for (const part of instance.parts) {
      for (const block of part.blocks) {
        const first = builder.cellCount;
        this.addCells(part, block);
        if (block.shell) shells.fill(1, first, builder.cellCount);
      }
    }
  }

  labels(kind: "nodes" | "cells"): Int32Array[] {
    return this.instance.parts.map((part) => (kind === "nodes" ? part.nodes : part.elements).labels.view());
  }

  private addNodes({ nodes, coordinates }: Part): void {
    const { builder } = this;
    const { placement, place } = this.instance;
    const labels = nodes.labels.view();
    const point = new Float64Array(3);
    for (let node = 0; node < labels.length; node++) {
      if (!this.nodes.add(labels[node], builder.nodeCount)) {
        throw nodes.placeOf(node).error(`Node ${labels[node]} is defined twice.`, "Give each node its own number.");
      }
      for (let axis = 0; axis < 3; axis++) point[axis] = coordinates[3 * node + axis];
      if (placement !== undefined) move(placement, point);
      builder.addNode(point[0], point[1], point[2], place);
    }
  }

  private addCells({ elements }: Part, { format, first, count, nodes }: ElementBlock): void {
    const { builder } = this;
    const labels = elements.labels.view();
    const listed = new Int32Array(format?.listed ?? 0);
    if (format !== undefined) builder.reserveCells(count, format, this.instance.place);
    for (let index = first, at = 0; index < first + count; index++) {
      if (!this.cells.add(labels[index], format === undefined ? SKIPPED : builder.cellCount)) {
        throw elements
          .placeOf(index)
          .error(`Element ${labels[index]} is defined twice.`, "Give each element its own number.");
      }
      for (let k = 0; k < listed.length; k++, at++) {
        listed[k] = this.nodes.find(nodes[at]);
        if (listed[k] >= 0) continue;
        throw elements
          .placeOf(index)
          .error(
            `Element ${labels[index]} uses node ${nodes[at]}, which is not defined.`,
            "Define it with *NODE in the same part, or include the file that does.",
          );
      }
      if (format !== undefined) builder.addCell(format, listed);
    }
  }
}
