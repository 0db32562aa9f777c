import { MESH_LIMITS } from "../limits";
import type { CellFormat } from "../node-order";
import type { MeshBuilder } from "../reading/mesh-builder";
import { Numbering } from "../reading/numbering";
import { DAMAGED_FIX, quote, requireWithin } from "../reading/place";
import type { Scanner } from "../text/scanner";
import { BinaryNumbers, type NumberSource } from "./number-source";

/** An open Gmsh file: its version and encoding, and the labels met so far. */
export class GmshFile {
  readonly version: 2 | 4;
  readonly nodes: Numbering = new Numbering();
  readonly cells: Numbering = new Numbering();
  readonly numbers: NumberSource;
  /** Whether it is binary, little-endian and has 8-byte counts, as on every common machine. */
  readonly plain: boolean = false;
  private readonly listedNodes: Int32Array = new Int32Array(10);

  /** Reads the body of `$MeshFormat`. */
  constructor(
    readonly scanner: Scanner,
    readonly builder: MeshBuilder,
  ) {
    const version = scanner.real();
    if (version !== 4.1 && Math.floor(version) !== 2) {
      throw scanner.error(
        `Version ${version} of the Gmsh format is not supported.`,
        "Convert it: gmsh old.msh -save -format msh41 -o new.msh",
      );
    }
    this.version = version === 4.1 ? 4 : 2;
    const binary = scanner.count() !== 0;
    const size = scanner.count();
    this.numbers = scanner;
    if (!binary) return;
    scanner.binary = true;
    if (size !== 8 && (size !== 4 || this.version === 2))
      throw scanner.error(`A data size of ${size} is not supported.`, DAMAGED_FIX);
    this.startData();
    this.plain = this.version === 4 && size === 8 && scanner.bytes[scanner.position] === 1;
    this.numbers = new BinaryNumbers(scanner, this.version === 2 ? 4 : size, scanner.bytes[scanner.position] === 1);
    if (this.numbers.integer() !== 1) {
      throw scanner.error(
        "The mark that gives the byte order is wrong.",
        "Copy the file again as binary, not as text.",
      );
    }
  }

  /** Steps over the one line break between text and binary data. */
  startData(): void {
    const { scanner } = this;
    if (!scanner.binary) return;
    scanner.skipLine();
    if (scanner.bytes[scanner.position] === 13) scanner.position++;
    scanner.position++;
  }

  /** A name in double quotes, on a line of its own or at the end of one. */
  quotedName(): string {
    return this.scanner.restOfLine().replace(/^"(.*)"$/s, "$1");
  }

  dimension(value: number): number {
    if (value >= 0 && value <= 3) return value;
    throw this.scanner.error(`Expected a dimension from 0 to 3, but found ${value}.`, DAMAGED_FIX);
  }

  expectNodes(count: number): void {
    requireWithin(count, MESH_LIMITS.nodes, "nodes", this.scanner);
    this.numbers.expectNumbers(4 * count);
    this.builder.reserveNodes(count, this.scanner);
  }

  expectCells(count: number, format?: CellFormat): void {
    requireWithin(count, MESH_LIMITS.cells, "cells", this.scanner);
    this.numbers.expectNumbers((1 + (format?.listed ?? 1)) * count);
    this.builder.reserveCells(count, format, this.scanner);
  }

  labelNode(label: number, index: number): void {
    if (!this.nodes.add(label, index))
      throw this.scanner.error(`Node ${label} is defined twice.`, "Give each node its own number.");
  }

  /** Reads the nodes of one element, and adds it. */
  readCell(format: CellFormat, label: number): void {
    const { numbers, nodes, listedNodes } = this;
    for (let k = 0; k < format.listed; k++) {
      const nodeLabel = numbers.count();
      const node = nodes.find(nodeLabel);
      if (node < 0)
        throw this.scanner.error(`Element ${label} uses node ${nodeLabel}, which is not defined.`, DAMAGED_FIX);
      listedNodes[k] = node;
    }
    this.builder.addCell(format, listedNodes);
  }

  skipNumbers(count: number, kind: "integer" | "real"): void {
    for (let k = 0; k < count; k++) this.numbers[kind]();
  }
}

/** Reads the line that ends a section, after passing over whatever is before it if `skip` is set. */
export function closeSection(scanner: Scanner, section: string, skip: boolean): void {
  const closing = `$End${section.slice(1)}`;
  if (skip && !scanner.seek(closing))
    throw scanner.error(`The section ${quote(section)} is never closed.`, DAMAGED_FIX);
  const start = scanner.position;
  if (scanner.word() === closing) return;
  scanner.position = start;
  throw scanner.unexpected(closing);
}
