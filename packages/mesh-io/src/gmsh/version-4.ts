import { MESH_LIMITS } from "../limits";
import type { CellFormat } from "../node-order";
import { DAMAGED_FIX, requireWithin } from "../reading/place";
import type { GmshFile } from "./gmsh-file";
import { gmshFormat } from "./gmsh-types";
import { readPlainCells, readPlainCoordinates, readPlainLabels } from "./plain-blocks";

/** The mesh sections of format 4.1. */
export class Version4 {
  /** The physical numbers of each entity, keyed by 4 × tag + dimension. */
  private readonly physicals = new Map<number, number[]>();
  /** Entities that Gmsh adds between partitions. They are no part of the model. */
  private readonly seams = new Set<number>();
  private entityCount = 0;

  constructor(private readonly file: GmshFile) {}

  /** Returns false for a section that is not one of them. */
  read(section: string): boolean {
    if (!["$Entities", "$PartitionedEntities", "$Nodes", "$Elements"].includes(section)) return false;
    this.file.startData();
    if (section === "$Nodes") this.readBlocks("nodes", () => this.readNodeBlock());
    else if (section === "$Elements") this.readBlocks("elements", () => this.readElementBlock());
    else this.readEntities(section !== "$Entities");
    return true;
  }

  private readEntities(partitioned: boolean): void {
    const { file } = this;
    const { numbers } = file;
    if (partitioned) {
      numbers.count();
      file.skipNumbers(2 * numbers.count(), "integer");
    }
    const counts = [0, 1, 2, 3].map(() => numbers.count());
    for (const [dimension, count] of counts.entries()) {
      this.entityCount += count;
      requireWithin(this.entityCount, MESH_LIMITS.records, "entities", file.scanner);
      for (let entity = 0; entity < count; entity++) {
        const key = 4 * numbers.integer() + dimension;
        if (partitioned) {
          if (numbers.integer() > dimension) this.seams.add(key);
          numbers.integer();
          file.skipNumbers(numbers.count(), "integer");
        }
        // The box of an entity with no nodes is the largest double, rounded up in print.
        for (let k = 0; k < (dimension === 0 ? 3 : 6); k++) file.scanner.binary ? numbers.real() : file.scanner.word();
        // A minus sign means that the group holds the entity reversed.
        const physicals: number[] = [];
        for (let left = numbers.count(); left > 0; left--) physicals.push(Math.abs(numbers.integer()));
        if (physicals.length > 0) this.physicals.set(key, physicals);
        if (dimension > 0) file.skipNumbers(numbers.count(), "integer");
      }
    }
  }

  private readBlocks(what: "nodes" | "elements", readBlock: () => number): void {
    const { file } = this;
    const [blocks, declared] = [0, 1, 2, 3].map(() => file.numbers.count());
    if (what === "nodes") file.expectNodes(declared);
    else file.expectCells(declared);
    let found = 0;
    for (let block = 0; block < blocks; block++) found += readBlock();
    if (found !== declared)
      throw file.scanner.error(`The section declares ${declared} ${what}, but holds ${found}.`, DAMAGED_FIX);
  }

  private readNodeBlock(): number {
    const { file } = this;
    const dimension = file.dimension(file.numbers.integer());
    file.numbers.integer();
    const parameters = file.numbers.integer() === 0 ? 0 : dimension;
    const count = file.numbers.count();
    file.expectNodes(count);
    readLabels(file, count);
    readCoordinates(file, count, parameters);
    return count;
  }

  private readElementBlock(): number {
    const { file } = this;
    const { numbers, builder, scanner } = file;
    const dimension = file.dimension(numbers.integer());
    const key = 4 * numbers.integer() + dimension;
    const format = gmshFormat(numbers.integer(), scanner);
    const count = numbers.count();
    file.expectCells(count, format);
    if (this.seams.has(key)) {
      for (let k = 0; k < count * (1 + format.listed); k++) numbers.count();
      return count;
    }
    readCells(file, count, format);
    for (const physical of this.physicals.get(key) ?? []) {
      builder.groups.reserve(count + 1, scanner);
      builder.groups.numbered(dimension, physical, scanner).pushRange(builder.cellCount - count, builder.cellCount);
    }
    return count;
  }
}

// Each long loop has a function of its own, which the engine then compiles once.

function readLabels(file: GmshFile, count: number): void {
  const { numbers, builder } = file;
  for (let node = readPlainLabels(file, count); node < count; node++)
    file.labelNode(numbers.count(), builder.nodeCount + node);
}

function readCoordinates(file: GmshFile, count: number, parameters: number): void {
  const { numbers, builder, scanner } = file;
  for (let node = parameters === 0 ? readPlainCoordinates(file, count) : 0; node < count; node++) {
    builder.addNode(numbers.real(), numbers.real(), numbers.real(), scanner);
    for (let k = 0; k < parameters; k++) numbers.real();
  }
}

function readCells(file: GmshFile, count: number, format: CellFormat): void {
  const { numbers, builder, cells } = file;
  for (let cell = readPlainCells(file, count, format); cell < count; cell++) {
    const label = numbers.count();
    cells.add(label, builder.cellCount);
    file.readCell(format, label);
  }
}
