import { CELL_SHAPES, FACETS_PER_CELL, type Field } from "@fissura/mesh";
import type { MeshBuilder } from "../reading/mesh-builder";
import { DAMAGED_FIX, type Place, quote } from "../reading/place";
import type { ArrayReader } from "./array-reader";
import { NUMBER_TYPES, type Numbers } from "./number-types";
import { GROUP_PREFIX, SIDES_PREFIX } from "./vtk-types";
import { childrenNamed, type XmlElement } from "./xml-tree";

/** Cell data in which meshio, Gmsh and VMTK keep the numbers of groups. */
const GROUP_NUMBERS: readonly string[] = ["gmsh:physical", "medit:ref", "CellEntityIds"];

/** The points or cells of one piece: where they start in the mesh, and how many they are. */
export interface Span {
  readonly piece: XmlElement;
  readonly first: number;
  readonly count: number;
}

/** Reads the point or cell data of all pieces into fields and groups. Arrays of text are added to `skipped`. */
export function readData(
  kind: "nodes" | "cells",
  spans: readonly Span[],
  reader: ArrayReader,
  builder: MeshBuilder,
  skipped: Set<string>,
): void {
  const total = kind === "nodes" ? builder.nodeCount : builder.cellCount;
  const fields = new Map<string, Field>();
  for (const span of spans) {
    const arrays = childrenNamed(span.piece, kind === "nodes" ? "PointData" : "CellData").flatMap(
      (data) => data.children,
    );
    for (const [index, array] of arrays.entries()) {
      const { Name: name = `data ${index + 1}`, type } = array.attributes;
      if (array.name !== "DataArray" || !NUMBER_TYPES.has(type)) {
        skipped.add(name);
        continue;
      }
      const place = reader.placeOf(array);
      const components = Math.max(1, reader.count(array, "NumberOfComponents", "1"));
      const values = reader.read(array, span.count * components);
      if (components === 1 && readGroup(name, kind, values, span.first, builder, place)) continue;
      const key = `${index} ${components} ${name}`;
      if (!fields.has(key)) {
        builder.reserveBytes(
          8 * total * components - span.count * components * (NUMBER_TYPES.get(type)?.size ?? 0),
          place,
        );
        fields.set(key, { name, components, values: new Float64Array(total * components) });
      }
      fields.get(key)?.values.set(values, span.first * components);
    }
  }
  for (const field of fields.values()) (kind === "nodes" ? builder.nodeFields : builder.cellFields).push(field);
  const numbers = builder.cellFields.find(({ name, components }) => components === 1 && GROUP_NUMBERS.includes(name));
  if (numbers !== undefined && !builder.groups.hasNames())
    groupByNumber(numbers.values, builder, reader.placeOf(spans[0].piece));
}

/** Returns false unless the array is one of the masks in which we write groups. */
function readGroup(
  name: string,
  kind: "nodes" | "cells",
  mask: Numbers,
  first: number,
  builder: MeshBuilder,
  place: Place,
): boolean {
  const sides = kind === "cells" && name.startsWith(SIDES_PREFIX);
  if (!sides && !name.startsWith(GROUP_PREFIX)) return false;
  const group = builder.groups.named(name.slice((sides ? SIDES_PREFIX : GROUP_PREFIX).length), place);
  for (let index = 0; index < mask.length; index++) {
    if (mask[index] === 0) continue;
    builder.groups.reserve(1, place);
    if (!sides) {
      group[kind].push(first + index);
      continue;
    }
    const sideCount = CELL_SHAPES[builder.cellCodes[first + index]].facets.length;
    if (mask[index] >> sideCount !== 0)
      throw place.error(`${quote(name)} lists a side that its cell lacks.`, DAMAGED_FIX);
    for (let side = 0; side < sideCount; side++) {
      if ((mask[index] >> side) & 1) group.facets.push((first + index) * FACETS_PER_CELL + side);
    }
  }
  return true;
}

function groupByNumber(numbers: Float64Array, builder: MeshBuilder, place: Place): void {
  for (let cell = 0; cell < numbers.length; cell++) {
    if (!Number.isSafeInteger(numbers[cell]) || numbers[cell] <= 0) continue;
    builder.groups.numbered(CELL_SHAPES[builder.cellCodes[cell]].dimension, numbers[cell], place).push(cell);
  }
}
