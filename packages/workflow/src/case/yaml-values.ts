import { InputError } from "@fissura/errors";
import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, visit, type YAMLMap, type YAMLSeq } from "yaml";
import type { CasePath } from "../app";
import { CASE_LIMITS } from "./limits";
import { isRecord } from "./paths";
import { nestingError, type SyntaxTree } from "./yaml-syntax";

export const DECIMAL_COMMA_FIX = "Write numbers with a point, such as 0.5, and put a space after each comma in a list.";

/** Plain data, and where it stood in the text. */
export class YamlValues {
  readonly data: unknown;
  /** Lists such as `[1,5, 2]`, whose uneven spacing hints at a decimal comma. */
  readonly unevenLists: { path: CasePath; text: string }[] = [];
  private readonly offsets = new Map<string, number>();
  private readonly targets = new Map<Alias, ParsedNode | undefined>();
  private aliased = 0;

  /** @throws InputError on a duplicate key, a decimal comma that splits an entry, or aliases without end */
  constructor(
    private readonly tree: SyntaxTree,
    private readonly file: string,
  ) {
    const anchors = new Map<string, ParsedNode>();
    if (tree.text.includes("*")) {
      visit(tree.root, {
        Node: (_, node) => {
          if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
          else if (node.anchor) anchors.set(node.anchor, node as ParsedNode);
        },
      });
    }
    this.data = this.convert(tree.root, [], false);
  }

  /** The line of the value at `path`, or else of the nearest thing that would hold it. */
  lineOf(path: CasePath): number | undefined {
    for (let length = path.length; length > 0; length--) {
      const offset = this.offsets.get(path.slice(0, length).join("\0"));
      if (offset !== undefined) return this.tree.lineAt(offset);
    }
    return undefined;
  }

  private refuse(node: ParsedNode, cause: string, fix: string): never {
    throw new InputError(cause, fix, { file: this.file, line: this.tree.lineAt(node.range[0]) });
  }

  private convert(node: ParsedNode | null, path: CasePath, inAlias: boolean, depth = 0): unknown {
    if (node === null) return null;
    if (depth > CASE_LIMITS.nesting) throw nestingError(this.file, this.tree.lineAt(node.range[0]));
    if (inAlias && ++this.aliased > CASE_LIMITS.aliasedValues) {
      this.refuse(
        node,
        `Aliases repeat more than ${CASE_LIMITS.aliasedValues} values.`,
        "Use fewer aliases of aliases.",
      );
    }
    if (isMap(node)) return this.convertMap(node, path, inAlias, depth + 1);
    if (isSeq(node)) return this.convertList(node, path, inAlias, depth + 1);
    if (!isAlias(node)) return node.value;
    const target =
      this.targets.get(node) ??
      this.refuse(node, `The alias *${node.source} has no anchor.`, `Put &${node.source} on a value above it.`);
    return this.convert(target, path, true, depth + 1);
  }

  private convertList(list: YAMLSeq.Parsed, path: CasePath, inAlias: boolean, depth: number): unknown[] {
    const values = list.items.map((item, index) => {
      if (!inAlias) this.offsets.set([...path, index].join("\0"), item.range[0]);
      return this.convert(item, [...path, index], inAlias, depth);
    });
    if (list.flow && !inAlias && values.every((value) => typeof value === "number")) {
      const text = this.tree.text.slice(list.range[0], list.range[1]);
      const tight = /(?<![.\d])\d+,\d+(?![.\d])/.exec(text);
      if (tight && /,\s/.test(text)) this.unevenLists.push({ path, text: tight[0] });
    }
    return values;
  }

  private convertMap(map: YAMLMap.Parsed, path: CasePath, inAlias: boolean, depth: number): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    const seen = new Map<string, number>();
    for (const { key, value } of map.items) {
      if (!isScalar(key)) this.refuse(key ?? map, "A key must be a plain word.", "Check the brackets on this line.");
      const name = typeof key.value === "string" ? key.value : key.source;
      const [start, end] = key.range;
      const before = this.tree.text.slice(Math.max(start - 24, 0), start);
      if (value === null && /^\d/.test(name) && /\d,$/.test(before)) {
        const number = `${/-?[\d.]+,$/.exec(before)?.[0]}${this.tree.text.slice(start, end)}`;
        this.refuse(key, `${number} has a decimal comma.`, DECIMAL_COMMA_FIX);
      }
      if (value === null && /^\w+:\S/.test(name)) {
        this.refuse(key, `"${name}" has no space after its colon.`, `Write "${name.replace(":", ": ")}".`);
      }
      const first = seen.get(name);
      if (first !== undefined) {
        this.refuse(
          key,
          `Duplicate key "${name}": it is also on line ${this.tree.lineAt(first)}.`,
          "Keep one of the two.",
        );
      }
      if (name === "__proto__") this.refuse(key, 'The key "__proto__" is not allowed.', "Choose another name.");
      seen.set(name, start);
      if (name === "<<") {
        for (const source of [this.convert(value, path, true, depth)].flat()) {
          if (!isRecord(source)) this.refuse(key, '"<<" merges only keys and values.', "Give it an alias of those.");
          for (const merged of Object.keys(source)) if (!Object.hasOwn(record, merged)) record[merged] = source[merged];
        }
        continue;
      }
      if (!inAlias) this.offsets.set([...path, name].join("\0"), start);
      record[name] = this.convert(value, [...path, name], inAlias, depth);
    }
    return record;
  }
}
