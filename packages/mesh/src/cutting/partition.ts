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
function connectedSets<Member>(members: readonly Member[], neighbours: (member: Member) => Member[]): Member[][] {
  const unvisited = new Set(members);
  const sets: Member[][] = [];
  for (const seed of unvisited) {
    unvisited.delete(seed);
    const set = [seed];
    for (const member of set) for (const next of neighbours(member)) if (unvisited.delete(next)) set.push(next);
    sets.push(set);
  }
  return sets;
}

/**
 * Finds the pieces and node copies that the marked cuts make. It handles kinks, junctions and tips alike.
 * A part smaller than `leastShare` of the cells around a node gets no copy of its own.
 */
export function partitionBody(subdivision: Subdivision, leastShare = 0): Partition {
  const { body } = subdivision;
  const faces: CutFace[] = [];
  for (const { vertices, tag } of subdivision.markedFacets()) {
    const [first, second] = subdivision.simplicesWith(vertices);
    if (second) faces.push({ tag, vertices, sides: [first, second] });
  }
  const cutCells = new Set(faces.flatMap((face) => face.sides.map((simplex) => simplex.cell)));
  const nodes = new Set([...cutCells].flatMap((cell) => Array.from(nodesOfCell(body, cell))));
  const cellsAround = (node: number): number[] =>
    Array.from(body.nodeCells.items.subarray(body.nodeCells.start[node], body.nodeCells.start[node + 1]));

  const joined = new Map<Simplex, Simplex[]>();
  const pieces = new Map<number, Piece[]>();
  const pieceOf = new Map<Simplex, Piece>();
  for (const cell of new Set([...nodes].flatMap(cellsAround))) {
    const simplices = subdivision.simplicesOf(cell);
    const whole = !subdivision.conforming && !cutCells.has(cell);
    if (!whole) for (const simplex of simplices) joined.set(simplex, uncutNeighbours(subdivision, simplex));
    const sets = whole ? [simplices] : connectedSets(simplices, (simplex) => joined.get(simplex) ?? []);
    const made = sets.map((set) => createPiece(subdivision, set));
    pieces.set(cell, made);
    for (const piece of made) for (const simplex of piece.simplices) pieceOf.set(simplex, piece);
  }

  const touching = new Map<Piece, Piece[]>();
  for (const piece of [...pieces.values()].flat()) {
    touching.set(
      piece,
      subdivision.conforming
        ? piece.simplices.flatMap((simplex) => joined.get(simplex) ?? []).flatMap((next) => pieceOf.get(next) ?? [])
        : sharingCorners(subdivision, piece, pieces),
    );
  }

  const copyCounts = new Map<number, number>();
  for (const node of nodes) {
    const around = cellsAround(node).flatMap((cell) => pieces.get(cell) ?? []);
    const connected = connectedSets(around, (piece) => touching.get(piece) ?? []);
    const sets = leastShare > 0 ? withoutSmallSets(subdivision, connected, leastShare) : connected;
    if (sets.length === 1) continue;
    copyCounts.set(node, sets.length);
    const depths = sets.map((set) => depthOfNode(subdivision, set, node));
    sets.unshift(...sets.splice(depths.indexOf(Math.max(...depths)), 1));
    sets.forEach((set, copy) => {
      for (const piece of set) piece.copies[nodesOfCell(body, piece.cell).indexOf(node)] = copy;
    });
  }
  for (const [cell, [piece]] of pieces) {
    if (!cutCells.has(cell) && piece.copies.every((copy) => copy === 0)) pieces.delete(cell);
  }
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
  const only = subdivision.conforming ? undefined : simplex.cell;
  return simplex.vertices.flatMap((_, opposite) => {
    const facet = simplexFacet(simplex, opposite);
    if (subdivision.cutTag(facet) !== undefined) return [];
    return subdivision.simplicesWith(facet, only).filter((other) => other !== simplex);
  });
}

/** The piece made of these simplices of one cell, using copy 0 of every node. */
export function createPiece(subdivision: Subdivision, simplices: readonly Simplex[]): Piece {
  const { cell } = simplices[0];
  const all = subdivision.simplicesOf(cell);
  return {
    cell,
    simplices,
    fraction: simplices === all ? 1 : measureOf(subdivision, simplices) / measureOf(subdivision, all),
    copies: Array.from(nodesOfCell(subdivision.body, cell), () => 0),
  };
}

function depthOfNode(subdivision: Subdivision, pieces: readonly Piece[], node: number): number {
  const simplices = pieces.flatMap((piece) => piece.simplices);
  if (simplices.some((simplex) => simplex.vertices.includes(node))) return 0;
  const position = nodePosition(subdivision.body, node);
  return Math.max(...simplices.map((simplex) => depthInSimplex(subdivision.corners(simplex), position)));
}
