import { CELL_SHAPES } from "@fissura/mesh";
import type { CellFormat } from "../node-order";
import type { IntegerList } from "../reading/integer-list";
import { DAMAGED_FIX } from "../reading/place";
import type { GmshFile } from "./gmsh-file";
import { gmshFormat } from "./gmsh-types";
import { RepeatedCells } from "./repeated-cells";

/** The mesh sections of format 2.2. */
export class Version2 {
  private readonly repeats: RepeatedCells;
  /** The first physical number met in each dimension; -1 once there are several, and so may be repeats. */
  private readonly onlyPhysical: (number | undefined)[] = [];
  private groupKey = 0;
  private group: IntegerList | undefined;

  constructor(private readonly file: GmshFile) {
    this.repeats = new RepeatedCells(file.builder);
  }

  /** Returns false for a section that is not one of them. */
  read(section: string): boolean {
    if (section === "$Elements") this.readElements();
    else if (section === "$Nodes" || section === "$ParametricNodes") this.readNodes(section !== "$Nodes");
    else return false;
    return true;
  }

  private readNodes(parametric: boolean): void {
    const { file } = this;
    const { scanner, numbers, builder } = file;
    const count = scanner.count();
    file.startData();
    file.expectNodes(count);
    for (let node = 0; node < count; node++) {
      file.labelNode(numbers.count(), builder.nodeCount);
      builder.addNode(numbers.real(), numbers.real(), numbers.real(), scanner);
      if (!parametric) continue;
      const dimension = file.dimension(numbers.integer());
      numbers.integer();
      file.skipNumbers(dimension % 3, "real");
    }
  }

  private readElements(): void {
    const { file } = this;
    const { scanner, numbers } = file;
    let left = scanner.count();
    file.startData();
    file.expectCells(left);
    while (left > 0) {
      if (!scanner.binary) {
        const label = numbers.count();
        const format = gmshFormat(numbers.integer(), scanner);
        file.builder.reserveCells(1, format, scanner);
        this.readElement(label, format, numbers.count());
        left--;
        continue;
      }
      const format = gmshFormat(numbers.integer(), scanner);
      const count = numbers.count();
      const tagCount = numbers.count();
      if (count > left) throw scanner.error("A block holds more elements than its section declares.", DAMAGED_FIX);
      file.expectCells(count, format);
      for (let k = 0; k < count; k++) this.readElement(numbers.count(), format, tagCount);
      left -= count;
    }
  }

  private readElement(label: number, format: CellFormat, tagCount: number): void {
    const { file, onlyPhysical } = this;
    const { numbers, builder } = file;
    const physical = tagCount > 0 ? Math.abs(numbers.integer()) : 0;
    for (let tag = 1; tag < tagCount; tag++) numbers.integer();
    file.readCell(format, label);
    const { dimension } = CELL_SHAPES[format.code];
    if (onlyPhysical[dimension] !== physical)
      onlyPhysical[dimension] = onlyPhysical[dimension] === undefined ? physical : -1;
    const cell = onlyPhysical[dimension] === -1 ? this.repeats.mergeNewest() : builder.cellCount - 1;
    file.cells.add(label, cell);
    if (physical === 0) return;
    if (this.groupKey !== 4 * physical + dimension) {
      this.groupKey = 4 * physical + dimension;
      this.group = builder.groups.numbered(dimension, physical, file.scanner);
    }
    this.group?.push(cell);
  }
}
