import type { Field } from "@fissura/mesh";
import { DAMAGED_FIX, listNames, quote } from "../reading/place";
import type { GmshFile } from "./gmsh-file";

interface Gathered {
  readonly field: Field;
  readonly atNodes: boolean;
  given: number;
}

/** `$NodeData` and `$ElementData`. One field may come in several sections, and each time step is a field of its own. */
export class GmshFields {
  private readonly gathered = new Map<string, Gathered>();

  constructor(private readonly file: GmshFile) {}

  /** Returns false for a section that is not one of them. */
  read(section: string): boolean {
    if (section !== "$NodeData" && section !== "$ElementData") return false;
    const { file } = this;
    const { scanner, numbers } = file;
    const atNodes = section === "$NodeData";
    const [title] = this.tags(() => {
      if (scanner.peek() < 0) throw scanner.unexpected("a name");
      return file.quotedName();
    });
    this.tags(() => scanner.real());
    const [step, components, count] = this.tags(() => scanner.integer());
    if (!(components >= 1 && count >= 0)) throw scanner.error("The data's header lacks its counts.", DAMAGED_FIX);
    file.startData();
    numbers.expectNumbers(count * (1 + components));
    const name = (title || "data") + (step === 0 ? "" : ` (step ${step})`);
    const entry = this.fieldFor(name, components, atNodes);
    for (let row = 0; row < count; row++) {
      const label = numbers.integer();
      const index = (atNodes ? file.nodes : file.cells).find(label);
      if (index < 0) {
        file.builder.warnings.add(`Skipped values of ${quote(name)} at nodes or elements that are not in the file.`);
      } else entry.given++;
      for (let k = 0; k < components; k++) {
        const value = numbers.fieldValue();
        if (index >= 0) entry.field.values[index * components + k] = value;
      }
    }
    return true;
  }

  finish(): void {
    const { builder, scanner } = this.file;
    const partial: string[] = [];
    for (const { field, atNodes, given } of this.gathered.values()) {
      const count = atNodes ? builder.nodeCount : builder.cellCount;
      if (field.values.length !== count * field.components) {
        throw scanner.error(
          `The data ${quote(field.name)} come before part of the mesh.`,
          "Put data after all nodes and elements.",
        );
      }
      if (given < count) partial.push(field.name);
      (atNodes ? builder.nodeFields : builder.cellFields).push(field);
    }
    if (partial.length > 0)
      builder.warnings.add(`These data cover part of the mesh, and are zero elsewhere: ${listNames(partial)}.`);
  }

  private tags<Tag>(read: () => Tag): Tag[] {
    const tags: Tag[] = [];
    for (let left = this.file.scanner.count(); left > 0; left--) tags.push(read());
    return tags;
  }

  private fieldFor(name: string, components: number, atNodes: boolean): Gathered {
    const { builder, scanner } = this.file;
    const count = atNodes ? builder.nodeCount : builder.cellCount;
    const key = `${atNodes} ${components} ${name}`;
    let entry = this.gathered.get(key);
    if (entry === undefined) {
      builder.reserveBytes(8 * count * components, scanner);
      entry = { field: { name, components, values: new Float64Array(count * components) }, atNodes, given: 0 };
      this.gathered.set(key, entry);
    } else if (entry.given >= count)
      builder.warnings.add(`The data ${quote(name)} are given twice; the last were kept.`);
    return entry;
  }
}
