import type { Group } from "@fissura/mesh";
import { MESH_LIMITS } from "../limits";
import { IntegerList } from "./integer-list";
import { type Place, requireWithin } from "./place";

export type MemberKind = "nodes" | "cells" | "facets";
export type Members = Readonly<Record<MemberKind, IntegerList>>;

export function noMembers(): Members {
  return { nodes: new IntegerList(), cells: new IntegerList(), facets: new IntegerList() };
}

const DIMENSION_NAMES: readonly string[] = ["point", "curve", "surface", "volume"];

/** Gathers groups, known by name or by dimension and number. */
export class GroupBuilder {
  private readonly byName = new Map<string, Members>();
  /** Keyed by 4 × number + dimension. */
  private readonly byNumber = new Map<number, IntegerList>();
  private readonly namesOfNumbers = new Map<number, string>();
  private memberCount = 0;

  /** Counts members against the limit. Call it before adding any that do not each take up room in the file. */
  reserve(count: number, place: Place): void {
    this.memberCount += count;
    requireWithin(this.memberCount, MESH_LIMITS.groupMembers, "members of groups", place);
  }

  named(name: string, place: Place): Members {
    return this.entry(this.byName, name, noMembers, place);
  }

  hasNames(): boolean {
    return this.byName.size > 0;
  }

  /** The cells of a numbered group. */
  numbered(dimension: number, number: number, place: Place): IntegerList {
    return this.entry(this.byNumber, 4 * number + dimension, () => new IntegerList(), place);
  }

  nameNumber(dimension: number, number: number, name: string, place: Place): void {
    this.named(name, place);
    this.namesOfNumbers.set(4 * number + dimension, name);
  }

  /** A group with no name takes its number, as "7"; or "curve 7" and "surface 7" if two would share it. */
  finish(): Group[] {
    const keys = [...this.byNumber.keys()].sort((a, b) => a - b);
    const unnamed = new Set(keys.filter((key) => !this.namesOfNumbers.has(key)));
    const groups = new Map(this.byName);
    for (const key of keys) {
      const number = Math.floor(key / 4);
      const shared =
        this.byName.has(`${number}`) ||
        DIMENSION_NAMES.filter((_, other) => unnamed.has(4 * number + other)).length > 1;
      const name =
        this.namesOfNumbers.get(key) ?? (shared ? `${DIMENSION_NAMES[key - 4 * number]} ${number}` : `${number}`);
      const members = groups.get(name) ?? noMembers();
      members.cells.pushAll(this.byNumber.get(key)?.view() ?? new Int32Array(0));
      groups.set(name, members);
    }
    return Array.from(groups, ([name, { nodes, cells, facets }]) => ({
      name,
      nodes: nodes.distinct(),
      cells: cells.distinct(),
      facets: facets.distinct(),
    }));
  }

  private entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value, place: Place): Value {
    let value = map.get(key);
    if (value === undefined) {
      requireWithin(map.size + 1, MESH_LIMITS.groups, "groups", place);
      value = make();
      map.set(key, value);
    }
    return value;
  }
}
