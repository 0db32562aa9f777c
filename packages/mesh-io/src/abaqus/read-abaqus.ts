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
  let [nodeCount, cellCount] = [0, 0];
  for (const { parts, place } of placed) {
    for (const part of parts) {
      nodeCount += part.nodes.labels.length;
      cellCount += part.elements.labels.length;
      builder.groups.reserve(part.blocks.length, place);
    }
    requireWithin(nodeCount, MESH_LIMITS.nodes, "nodes", place);
    requireWithin(cellCount, MESH_LIMITS.cells, "cells", place);
  }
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
