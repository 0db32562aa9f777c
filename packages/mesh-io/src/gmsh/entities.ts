import { CELL_SHAPES, cellCode, cellOfFacet, cellShape, type Mesh, nodesOfCell, nodesOfFacet } from "@fissura/mesh";
import { UNGROUPED } from "./gmsh-types";

/** A cell of the mesh, or one made to stand for a group's node or facet. */
export interface Element {
  readonly code: number;
  readonly nodes: ArrayLike<number>;
}

/** Elements of one dimension that are in the same groups. */
export interface Entity {
  readonly dimension: number;
  readonly tag: number;
  /** Positions in `names`. */
  readonly groups: readonly number[];
  /** Its elements, by cell code. */
  readonly blocks: Map<number, number[]>;
}

export interface Entities {
  /** By rising dimension. */
  readonly entities: readonly Entity[];
  readonly names: readonly string[];
  /** The mesh's cells come first, with their own numbers. */
  readonly element: (index: number) => Element;
}

/** A set of groups, reached from the empty set by adding them in order. */
interface Membership {
  readonly groups: readonly number[];
  readonly entities: Entity[];
  /** The set with the group now being added, once that is known. */
  next?: Membership;
}

/** Gmsh groups hold only whole entities, so the elements are sorted into entities by the groups that they are in. */
export function sortIntoEntities(mesh: Mesh): Entities {
  const cellCount = mesh.cellCodes.length;
  const none: Membership = { groups: [], entities: [] };
  const memberships = new Array<Membership>(cellCount).fill(none);
  const extras: Element[] = [];
  const extraIndex = new Map<number, number>();
  /** Keys are facets, and -1 - node for nodes. */
  const extra = (key: number): number => {
    const known = extraIndex.get(key);
    if (known !== undefined) return known;
    extras.push(key < 0 ? { code: cellCode("point1"), nodes: [-1 - key] } : facetElement(mesh, key));
    extraIndex.set(key, memberships.length);
    return memberships.push(none) - 1;
  };
  for (const [group, { nodes, cells, facets }] of mesh.groups.entries()) {
    for (const index of [...cells, ...Array.from(facets, extra), ...Array.from(nodes, (node) => extra(-1 - node))]) {
      const before = memberships[index];
      if (before.next?.groups.at(-1) !== group) before.next = { groups: [...before.groups, group], entities: [] };
      memberships[index] = before.next ?? before;
    }
  }

  const names = mesh.groups.map(({ name }) => name);
  const leftOver = names.length > 0 ? [names.push(UNGROUPED) - 1] : [];
  const byDimension: Entity[][] = [[], [], [], []];
  for (const [index, { groups, entities }] of memberships.entries()) {
    const code = index < cellCount ? mesh.cellCodes[index] : extras[index - cellCount].code;
    const { dimension } = CELL_SHAPES[code];
    let entity = entities[dimension];
    if (entity === undefined) {
      entity = {
        dimension,
        tag: byDimension[dimension].length + 1,
        groups: groups.length > 0 ? groups : leftOver,
        blocks: new Map(),
      };
      entities[dimension] = entity;
      byDimension[dimension].push(entity);
    }
    if (!entity.blocks.has(code)) entity.blocks.set(code, []);
    entity.blocks.get(code)?.push(index);
  }
  const element = (index: number): Element =>
    index < cellCount ? { code: mesh.cellCodes[index], nodes: nodesOfCell(mesh, index) } : extras[index - cellCount];
  return { entities: byDimension.flat(), names, element };
}

function facetElement(mesh: Mesh, facet: number): Element {
  const nodes = nodesOfFacet(mesh, facet);
  const dimension = cellShape(mesh, cellOfFacet(facet)).dimension - 1;
  return {
    code: CELL_SHAPES.findIndex((shape) => shape.dimension === dimension && shape.nodeCount === nodes.length),
    nodes,
  };
}
