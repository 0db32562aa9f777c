import { suggestName } from "@fissura/errors";
import { CELL_SHAPES, FACETS_PER_CELL } from "@fissura/mesh";
import { MESH_LIMITS } from "../limits";
import { noMembers } from "../reading/group-builder";
import { IntegerList } from "../reading/integer-list";
import type { MeshBuilder } from "../reading/mesh-builder";
import { listNames, type Place, quote, requireWithin } from "../reading/place";
import { freeFaces } from "./free-faces";
import { type Keyword, unquote } from "./keyword";
import type { Reference, SetDefinition, SurfaceDefinition } from "./part";
import { type NamedSet, type Scope, SKIPPED } from "./scope";

type Kind = "nodes" | "cells";

/** Turns the labels and names in sets and surfaces into nodes, cells and facets of the mesh. */
export class SetResolver {
  private readonly instances: ReadonlyMap<string, Scope>;
  private readonly incomplete = new Set<string>();
  private setCount = 0;

  constructor(
    private readonly scopes: readonly Scope[],
    private readonly builder: MeshBuilder,
    private readonly shells: Uint8Array,
  ) {
    this.instances = new Map(scopes.map((scope) => [scope.instance.name.toUpperCase(), scope]));
  }

  resolve(): void {
    for (const scope of this.scopes) {
      const { parts } = scope.instance;
      for (const definition of parts.flatMap((part) => part.sets)) this.addSet(definition, scope);
      for (const definition of parts.flatMap((part) => part.surfaces)) this.addSurface(definition, scope);
    }
    if (this.incomplete.size === 0) return;
    this.builder.warnings.add(`These sets list nodes or elements that are not defined: ${listNames(this.incomplete)}.`);
  }

  private setFor(name: string, keyword: Keyword, scope: Scope): NamedSet {
    let set = scope.sets.get(name.toUpperCase());
    if (set === undefined) {
      requireWithin(++this.setCount, MESH_LIMITS.groups, "groups", keyword.place);
      set = {
        name,
        ...noMembers(),
        surface: noMembers(),
        defined: new Set(),
        internal: keyword.has("INTERNAL"),
        usedBySurface: false,
      };
      scope.sets.set(name.toUpperCase(), set);
    }
    return set;
  }

  private addSet({ kind, name, keyword, labels, ranges, references }: SetDefinition, scope: Scope): void {
    const { place } = keyword;
    const source = keyword.has("INSTANCE") ? this.instanceNamed(keyword.required("INSTANCE"), place) : scope;
    const set = this.setFor(name, keyword, scope);
    set.defined.add(kind);
    const list = set[kind];
    this.builder.groups.reserve(labels.length + 1, place);
    for (let k = 0; k < labels.length; k++) if (!addLabel(list, source, kind, labels[k])) this.incomplete.add(name);
    for (const range of ranges) this.addRange(list, source, kind, range, place);
    for (const reference of references) list.pushAll(this.lookUp(reference, kind, source, set));
    if (keyword.name !== "NSET" || !keyword.has("ELSET")) return;
    for (const cell of this.lookUp({ text: `"${keyword.required("ELSET")}"`, place }, "cells", source, set)) {
      this.builder.groups.reserve(this.builder.nodesOf(cell).length, place);
      list.pushAll(this.builder.nodesOf(cell));
    }
  }

  /** A range may span gaps in the numbering, so a long one is checked against the labels that exist. */
  private addRange(
    list: IntegerList,
    scope: Scope,
    kind: Kind,
    [first, last, step]: readonly number[],
    place: Place,
  ): void {
    const existing = scope.labels(kind);
    const count = existing.reduce((sum, labels) => sum + labels.length, 0);
    const length = Math.floor((last - first) / step) + 1;
    this.builder.groups.reserve(Math.min(count, length), place);
    if (length <= count) for (let label = first; label <= last; label += step) addLabel(list, scope, kind, label);
    else {
      for (const labels of existing) {
        for (const label of labels)
          if (label >= first && label <= last && (label - first) % step === 0) addLabel(list, scope, kind, label);
      }
    }
  }

  private addSurface({ keyword, entries }: SurfaceDefinition, scope: Scope): void {
    const { builder } = this;
    const set = this.setFor(keyword.required("NAME"), keyword, scope);
    set.defined.add("surface");
    const { nodes, cells, facets } = set.surface;
    if (keyword.choice("TYPE", "ELEMENT") === "NODE") {
      for (const entry of entries) nodes.pushAll(this.lookUp(entry, "nodes", scope, set, true));
      return;
    }
    const whole = new IntegerList();
    for (const entry of entries) {
      const { face } = entry;
      const number = /^[SE]\d$/.test(face) ? Number(face[1]) : Number.NaN;
      for (const cell of this.lookUp(entry, "cells", scope, set, true)) {
        const shape = CELL_SHAPES[builder.cellCodes[cell]];
        const thin = this.shells[cell] === 1 || shape.dimension === 1;
        const side = number - (this.shells[cell] && face[0] === "S" ? 3 : 1);
        if (side >= 0 && side < shape.facets.length) facets.push(cell * FACETS_PER_CELL + side);
        else if (shape.dimension < 3 && (/^S(POS|NEG|P|N)$/.test(face) || (thin && /^(S[12])?$/.test(face))))
          cells.push(cell);
        else if (face === "") whole.push(cell);
        else
          throw entry.place.error(
            `A ${shape.type} element has no face ${quote(face)}.`,
            `Use S1 to S${shape.facets.length}.`,
          );
      }
    }
    if (whole.length === 0) return;
    builder.groups.reserve(builder.cellCount, keyword.place);
    for (const facet of freeFaces(builder, whole.view())) facets.push(facet);
  }

  private instanceNamed(name: string, place: Place): Scope {
    const scope = this.instances.get(name.toUpperCase());
    if (scope !== undefined) return scope;
    const known = this.scopes.map(({ instance }) => instance.name).filter((each) => each !== "");
    throw place.error(`There is no instance ${quote(name)}.`, suggestName(name, known));
  }

  private lookUp({ text, place }: Reference, kind: Kind, home: Scope, user: NamedSet, forSurface = false): Int32Array {
    let [scope, name] = [home, unquote(text)];
    const dot = name.lastIndexOf(".");
    if (dot > 0 && !home.sets.has(name.toUpperCase())) {
      [scope, name] = [this.instanceNamed(name.slice(0, dot), place), name.slice(dot + 1)];
    }
    if (/^\d+$/.test(name) && !text.endsWith('"')) {
      const list = new IntegerList();
      if (!addLabel(list, scope, kind, Number(name))) this.incomplete.add(user.name);
      return list.view();
    }
    const set = scope.sets.get(name.toUpperCase());
    if (set === undefined || !set.defined.has(kind)) {
      const known = [...scope.sets.values()].filter((each) => each.defined.has(kind)).map((each) => each.name);
      throw place.error(
        `No ${kind === "nodes" ? "node" : "element"} set ${quote(name)} is defined before this line.`,
        suggestName(name, known),
      );
    }
    set.usedBySurface ||= forSurface;
    this.builder.groups.reserve(set[kind].length, place);
    return set[kind].distinct();
  }
}

/** Returns false if nothing has that label. */
function addLabel(list: IntegerList, scope: Scope, kind: Kind, label: number): boolean {
  const index = scope[kind].find(label);
  if (index >= 0 && index !== SKIPPED) list.push(index);
  return index >= 0;
}
