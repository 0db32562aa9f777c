import type { Mesh } from "@fissura/mesh";
import { MESH_LIMITS } from "../limits";
import type { MeshBuilder } from "../reading/mesh-builder";
import { listNames, requireWithin } from "../reading/place";
import type { Scanner } from "../text/scanner";
import { Deck, type ReadFile } from "./deck";
import { type Instance, ModelReader } from "./read-model";
import { SetResolver } from "./resolve-sets";
import { type NamedSet, Scope } from "./scope";

/** Reads the mesh of an Abaqus or CalculiX input file. */
export function readAbaqus(scanner: Scanner, builder: MeshBuilder, readFile: ReadFile | undefined): Mesh {
  const { top, instances } = new ModelReader(new Deck(scanner, readFile), builder).read();
  // The top level comes last, since its sets may refer to those of instances.
  const placed: Instance[] = [...instances, { name: "", parts: [top], placement: undefined, place: scanner }];
  const { nodeCount, cellCount } = countWithinLimits(placed);
  builder.reserveNodes(nodeCount, scanner);
  builder.reserveCells(cellCount, undefined, scanner);
  const shells = new Uint8Array(cellCount);
  const scopes = placed.map((instance) => new Scope(instance, builder, shells));
  new SetResolver(scopes, builder, shells).resolve();
  addGroups(scopes, builder);
  if (instances.length > 1) {
    const names = listNames(instances.map(({ name }) => name));
    builder.warnings.add(`The instances ${names} share no nodes, so they are separate bodies even where they touch.`);
  }
  return builder.finish(scanner);
}

/** Instances and ranges multiply a small file, so what they come to is checked before any of it is made. */
function countWithinLimits(placed: readonly Instance[]): { nodeCount: number; cellCount: number } {
  let [nodeCount, cellCount, recordCount, memberCount] = [0, 0, 0, 0];
  for (const { name, parts, place } of placed) {
    const before = name === "" ? 0 : nodeCount + cellCount;
    for (const { nodes, elements, blocks, sets, surfaces } of parts) {
      nodeCount += nodes.labels.length;
      cellCount += elements.labels.length;
      recordCount += blocks.length;
      for (const { entries } of surfaces) recordCount += 1 + entries.length;
      for (const { labels, ranges, references, keyword } of sets) {
        recordCount += 1 + references.length;
        memberCount += labels.length;
        for (const [first, last, step] of ranges) {
          memberCount += Math.min(Math.floor((last - first) / step), nodeCount + cellCount - before) + 1;
        }
        requireWithin(memberCount, MESH_LIMITS.groupMembers, "members of groups", keyword.place);
      }
    }
    requireWithin(nodeCount, MESH_LIMITS.nodes, "nodes", place);
    requireWithin(cellCount, MESH_LIMITS.cells, "cells", place);
    requireWithin(recordCount, MESH_LIMITS.records, "keywords and references by name in its instances", place);
  }
  return { nodeCount, cellCount };
}

/**
 * A set keeps its plain name if no other scope uses that name. Otherwise one in an instance is `Instance.Set`, and the
 * plain name goes to the top level's set or, if all come from one part, to their union.
 */
function addGroups(scopes: readonly Scope[], builder: MeshBuilder): void {
  const byName = new Map<string, { set: NamedSet; instance: Instance }[]>();
  for (const { sets, instance } of scopes) {
    for (const [key, set] of sets) {
      // Abaqus/CAE builds each surface from hidden sets, which mean nothing by themselves.
      if (set.internal && set.usedBySurface && !set.defined.has("surface")) continue;
      if (!byName.has(key)) byName.set(key, []);
      byName.get(key)?.push({ set, instance });
    }
  }
  for (const bearers of byName.values()) {
    const onePart = bearers.every(({ instance }) => instance.parts[0] === bearers[0].instance.parts[0]);
    for (const { set, instance } of bearers) {
      const names = onePart ? [bearers[0].set.name] : instance.name === "" ? [set.name] : [];
      if (bearers.length > 1 && instance.name !== "") names.push(`${instance.name}.${set.name}`);
      for (const name of names) {
        const group = builder.groups.named(name, instance.place);
        for (const kind of ["nodes", "cells", "facets"] as const) {
          group[kind].pushAll(set[kind].view());
          group[kind].pushAll(set.surface[kind].view());
        }
      }
    }
  }
}
