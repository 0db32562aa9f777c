import { type Cell, type Change, type Edge, edgesOf, type Node } from "./cell";

/** A triangulation and its state as plain data. */
export type TriangulationState = {
  readonly positions: Float64Array;
  readonly displacements: Float64Array;
  readonly places: readonly (readonly number[])[];
  /** Two for each node; -1 where there are none. */
  readonly parents: Int32Array;
  readonly cellNodes: Int32Array;
  readonly regions: Int32Array;
  readonly sides: Int32Array;
  readonly histories: readonly (readonly Float64Array[])[];
  /** The state of each corner of each cohesive facet. */
  readonly joints: readonly Float64Array[];
};

/** A conforming mesh of simplices that can be changed in place, with its displacement and history. */
export class Triangulation {
  readonly cells = new Set<Cell>();
  joints: Float64Array[] = [];
  private readonly stars = new Map<Node, Cell[]>();
  /** Shared with its patches, whose nodes may join it. */
  private ids = { next: 0 };

  constructor(
    readonly dimension: 2 | 3,
    state?: TriangulationState,
  ) {
    if (!state) return;
    const { positions, displacements, parents, cellNodes, sides } = state;
    const part = (values: Float64Array | Int32Array, index: number, width: number): number[] =>
      Array.from(values.subarray(index * width, (index + 1) * width));
    const nodes = state.places.map((places, node) =>
      this.createNode(part(positions, node, dimension), part(displacements, node, dimension), places),
    );
    nodes.forEach((node, index) => {
      const ends = part(parents, index, 2);
      if (!ends.includes(-1)) node.parents = ends.map((end) => nodes[end]);
    });
    state.regions.forEach((region, cell) => {
      this.add({
        nodes: part(cellNodes, cell, cellNodes.length / state.regions.length).map((node) => nodes[node]),
        region,
        sides: part(sides, cell, dimension + 1),
        history: state.histories[cell],
      });
    });
    this.joints = [...state.joints];
  }

  /** Some of the cells as a mesh of their own, on which changes can be tried. It shares their nodes. */
  patch(cells: readonly Cell[]): Triangulation {
    const patch = new Triangulation(this.dimension);
    for (const cell of cells) patch.add(cell);
    patch.joints = [...this.joints];
    patch.ids = this.ids;
    return patch;
  }

  get nodeCount(): number {
    return this.stars.size;
  }

  /** Oldest first, as a saved state numbers them. */
  nodes(): Node[] {
    return [...this.stars.keys()].sort((a, b) => a.id - b.id);
  }

  edges(): Edge[] {
    const edges = new Map<number, Edge>();
    for (const cell of this.cells) {
      for (const [a, b] of edgesOf(cell))
        edges.set(Math.min(a.id, b.id) * this.ids.next + Math.max(a.id, b.id), [a, b]);
    }
    return [...edges.values()];
  }

  /** The cells that have all these nodes. */
  around([first, ...others]: readonly Node[]): Cell[] {
    return (this.stars.get(first) ?? []).filter((cell) => others.every((node) => cell.nodes.includes(node)));
  }

  /** It joins the mesh only with a cell. */
  createNode(position: number[], displacement: number[], places: readonly number[] = []): Node {
    return { id: this.ids.next++, position, displacement, places, parents: undefined };
  }

  apply({ removed, added }: Pick<Change, "removed" | "added">): void {
    for (const cell of removed) {
      this.cells.delete(cell);
      for (const node of cell.nodes) {
        const star = this.around([node]).filter((other) => other !== cell);
        if (star.length > 0) this.stars.set(node, star);
        else this.stars.delete(node);
      }
    }
    for (const cell of added) this.add(cell);
  }

  save(): TriangulationState {
    const nodes = this.nodes();
    const cells = [...this.cells];
    const numbers = new Map(nodes.map((node, index) => [node, index]));
    const numberOf = (node: Node): number => numbers.get(node) ?? -1;
    return {
      positions: Float64Array.from(nodes.flatMap((node) => node.position)),
      displacements: Float64Array.from(nodes.flatMap((node) => node.displacement)),
      places: nodes.map((node) => node.places),
      parents: Int32Array.from(nodes.flatMap((node) => node.parents?.map(numberOf) ?? [-1, -1])),
      cellNodes: Int32Array.from(cells.flatMap((cell) => cell.nodes.map(numberOf))),
      regions: Int32Array.from(cells, (cell) => cell.region),
      sides: Int32Array.from(cells.flatMap((cell) => cell.sides)),
      histories: cells.map((cell) => cell.history),
      joints: [...this.joints],
    };
  }

  private add(cell: Cell): void {
    this.cells.add(cell);
    for (const node of cell.nodes) {
      const star = this.stars.get(node);
      if (star) star.push(cell);
      else this.stars.set(node, [cell]);
    }
  }
}
