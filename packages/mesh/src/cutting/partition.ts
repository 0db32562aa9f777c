import { cellShape, FACETS_PER_CELL, nodePosition, nodesOfCell } from "../mesh";
import { depthInSimplex, simplexMeasure } from "./geometry";
import { type Simplex, type Subdivision, simplexFacet } from "./subdivision";

/** A connected part of a cell. */
export interface Piece {
  readonly cell: number;
  readonly simplices: readonly Simplex[];
  /** Its share of the cell. */
  readonly fraction: number;
  /** For each node of the cell, the copy of it that this piece uses. Copy 0 is the one where the node itself lies. */
  readonly copies: number[];
}

/** One flat patch of a cut, with the simplex on each side. */
export interface CutFace {
  readonly tag: number;
  readonly vertices: readonly number[];
  readonly sides: readonly [Simplex, Simplex];
}

/** How cuts divide a body. A node has one copy for each connected part of the cells around it. */
export interface Partition {
  readonly subdivision: Subdivision;
  /** The pieces of the cells that touch a cut or use a further copy of a node. */
  readonly pieces: ReadonlyMap<number, readonly Piece[]>;
  /** The nodes that have more than one copy. */
  readonly copyCounts: ReadonlyMap<number, number>;
  readonly faces: readonly CutFace[];
}

/** Splits `members` into the sets that `neighbours` connects. */
function connectedSets<Member>(
  members: readonly Member[],
  neighbours: ReadonlyMap<Member, readonly Member[]>,
): Member[][] {
  if (members.length === 1) return [[members[0]]];
  const unvisited = new Set(members);
  const sets: Member[][] = [];
  for (let seed = 0; unvisited.size > 0; seed++) {
    if (!unvisited.delete(members[seed])) continue;
    const set = [members[seed]];
    for (let k = 0; k < set.length; k++) {
      const next = neighbours.get(set[k]) ?? [];
      for (let l = 0; l < next.length; l++) if (unvisited.delete(next[l])) set.push(next[l]);
    }
    sets.push(set);
  }
  return sets;
}

/** The pieces of the cells near cuts, and which of them touch. */
class Pieces {
  readonly ofCell = new Map<number, Piece[]>();
  private readonly ofSimplex = new Map<Simplex, Piece>();
  private readonly joined = new Map<Simplex, Simplex[]>();
  private readonly touching = new Map<Piece, Piece[]>();

  constructor(
    private readonly subdivision: Subdivision,
    private readonly cutCells: ReadonlySet<number>,
  ) {}

  divideAround(node: number): void {
    const { start, items } = this.subdivision.body.nodeCells;
    for (let k = start[node]; k < start[node + 1]; k++) if (!this.ofCell.has(items[k])) this.divide(items[k]);
  }

  /** The connected sets of the pieces around a node, once the cells around all nodes are divided. */
  setsAround(node: number): Piece[][] {
    const { start, items } = this.subdivision.body.nodeCells;
    const around: Piece[] = [];
    for (let k = start[node]; k < start[node + 1]; k++) around.push(...(this.ofCell.get(items[k]) ?? []));
    for (let k = 0; k < around.length; k++)
      if (!this.touching.has(around[k])) this.touching.set(around[k], this.touchedBy(around[k]));
    return connectedSets(around, this.touching);
  }

  private divide(cell: number): void {
    const { subdivision, joined } = this;
    const simplices = subdivision.simplicesOf(cell);
    const whole = !subdivision.conforming && !this.cutCells.has(cell);
    for (let k = 0; !whole && k < simplices.length; k++)
      joined.set(simplices[k], uncutNeighbours(subdivision, simplices[k]));
    const sets = whole ? [simplices] : connectedSets(simplices, joined);
    const made: Piece[] = [];
    for (let k = 0; k < sets.length; k++) {
      made.push(createPiece(subdivision, sets[k]));
      for (let l = 0; l < sets[k].length; l++) this.ofSimplex.set(sets[k][l], made[k]);
    }
    this.ofCell.set(cell, made);
  }

  private touchedBy(piece: Piece): Piece[] {
    if (!this.subdivision.conforming) return sharingCorners(this.subdivision, piece, this.ofCell);
    const found: Piece[] = [];
    for (let k = 0; k < piece.simplices.length; k++) {
      const next = this.joined.get(piece.simplices[k]) ?? [];
      for (let l = 0; l < next.length; l++) {
        const other = this.ofSimplex.get(next[l]);
        if (other && other !== piece) found.push(other);
      }
    }
    return found;
  }
}

/** Gives each set its copy of the node. The set in which the node lies deepest gets the first. */
function numberCopies(subdivision: Subdivision, sets: Piece[][], node: number): void {
  const { cellNodes, cellStart } = subdivision.body;
  const depths = sets.map((set) => depthOfNode(subdivision, set, node));
  sets.unshift(...sets.splice(depths.indexOf(Math.max(...depths)), 1));
  for (let copy = 1; copy < sets.length; copy++) {
    for (const { cell, copies } of sets[copy])
      copies[cellNodes.indexOf(node, cellStart[cell]) - cellStart[cell]] = copy;
  }
}

/**
 * Finds the pieces and node copies that the marked cuts make. It handles kinks, junctions and tips alike.
 * A part smaller than `leastShare` of the cells around a node gets no copy of its own.
 */
export function partitionBody(subdivision: Subdivision, leastShare = 0): Partition {
  const { cellNodes, cellStart } = subdivision.body;
  const faces: CutFace[] = [];
  const cutCells = new Set<number>();
  for (const { vertices, tag } of subdivision.markedFacets()) {
    const sides = subdivision.simplicesWith(vertices);
    if (sides.length < 2) continue;
    faces.push({ tag, vertices, sides: [sides[0], sides[1]] });
    cutCells.add(sides[0].cell).add(sides[1].cell);
  }
  const nodes = new Set<number>();
  for (const cell of cutCells) for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) nodes.add(cellNodes[k]);
  const found = new Pieces(subdivision, cutCells);
  for (const node of nodes) found.divideAround(node);
  const copyCounts = new Map<number, number>();
  for (const node of nodes) {
    const connected = found.setsAround(node);
    const sets = leastShare > 0 ? withoutSmallSets(subdivision, connected, leastShare) : connected;
    if (sets.length === 1) continue;
    copyCounts.set(node, sets.length);
    numberCopies(subdivision, sets, node);
  }
  const pieces = found.ofCell;
  pieces.forEach((own, cell) => {
    if (!cutCells.has(cell) && !own[0].copies.some(Boolean)) pieces.delete(cell);
  });
  return { subdivision, pieces, copyCounts, faces };
}

/** Where cuts do not match, pieces are joined across a side of their cells if they hold the same corner of it. */
function sharingCorners({ body }: Subdivision, piece: Piece, pieces: ReadonlyMap<number, readonly Piece[]>): Piece[] {
  const nodes = nodesOfCell(body, piece.cell);
  const holds = ({ simplices }: Piece, node: number): boolean => simplices.some((s) => s.vertices.includes(node));
  const found: Piece[] = [];
  cellShape(body, piece.cell).facets.forEach((facet, side) => {
    for (const other of pieces.get(body.across[piece.cell * FACETS_PER_CELL + side]) ?? []) {
      if (facet.some((local) => holds(piece, nodes[local]) && holds(other, nodes[local]))) found.push(other);
    }
  });
  return found;
}

function measureOf(subdivision: Subdivision, simplices: readonly Simplex[]): number {
  return simplices.reduce((sum, simplex) => sum + simplexMeasure(subdivision.corners(simplex)), 0);
}

function withoutSmallSets(subdivision: Subdivision, sets: Piece[][], leastShare: number): Piece[][] {
  const measure = (set: readonly Piece[]): number =>
    measureOf(
      subdivision,
      set.flatMap((piece) => piece.simplices),
    );
  const least = leastShare * measure(sets.flat());
  const [largest, ...others] = sets.toSorted((a, b) => measure(b) - measure(a));
  return [
    largest.concat(...others.filter((set) => measure(set) < least)),
    ...others.filter((set) => measure(set) >= least),
  ];
}

function uncutNeighbours(subdivision: Subdivision, simplex: Simplex): Simplex[] {
  const found: Simplex[] = [];
  for (let opposite = 0; opposite < simplex.vertices.length; opposite++) {
    if (subdivision.sideTag(simplex, opposite) !== undefined) continue;
    const other = subdivision.conforming
      ? subdivision.neighbour(simplex, opposite)
      : subdivision.simplicesWith(simplexFacet(simplex, opposite), simplex.cell).find((next) => next !== simplex);
    if (other) found.push(other);
  }
  return found;
}

/** The piece made of these simplices of one cell, using copy 0 of every node. */
export function createPiece(subdivision: Subdivision, simplices: readonly Simplex[]): Piece {
  const { cell } = simplices[0];
  const all = subdivision.simplicesOf(cell);
  return {
    cell,
    simplices,
    fraction: simplices.length === all.length ? 1 : measureOf(subdivision, simplices) / measureOf(subdivision, all),
    copies: new Array<number>(cellShape(subdivision.body, cell).nodeCount).fill(0),
  };
}

function depthOfNode(subdivision: Subdivision, pieces: readonly Piece[], node: number): number {
  const simplices: Simplex[] = [];
  for (let k = 0; k < pieces.length; k++) simplices.push(...pieces[k].simplices);
  for (let k = 0; k < simplices.length; k++) if (simplices[k].vertices.includes(node)) return 0;
  const position = nodePosition(subdivision.body, node);
  let depth = Number.NEGATIVE_INFINITY;
  for (let k = 0; k < simplices.length; k++)
    depth = Math.max(depth, depthInSimplex(subdivision.corners(simplices[k]), position));
  return depth;
}
