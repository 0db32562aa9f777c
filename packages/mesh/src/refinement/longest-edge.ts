import { distance, type Point } from "../cutting/geometry";

/** What Rivara's path needs to know of a mesh of simplices. */
export interface EdgeNeighbourhood<Vertex> {
  position(vertex: Vertex): Point;
  /** Distinct for each vertex. */
  rank(vertex: Vertex): number;
  /** The corners of each simplex that has this edge. */
  around(edge: readonly [Vertex, Vertex]): readonly (readonly Vertex[])[];
}

/** Lengths are rounded, and ties go to the least vertices, so that round-off cannot make neighbours disagree. */
function longestEdge<Vertex>(corners: readonly Vertex[], mesh: EdgeNeighbourhood<Vertex>): [Vertex, Vertex] {
  const sorted = corners.toSorted((a, b) => mesh.rank(a) - mesh.rank(b));
  const points = sorted.map((vertex) => mesh.position(vertex));
  let best: [Vertex, Vertex] = [sorted[0], sorted[1]];
  let longest = 0;
  for (let i = 0; i < sorted.length; i++) {
    for (let j = i + 1; j < sorted.length; j++) {
      const length = Math.fround(distance(points[i], points[j]));
      if (length > longest) [best, longest] = [[sorted[i], sorted[j]], length];
    }
  }
  return best;
}

/** The end of the path of ever longer edges from a simplex: an edge that is the longest of every simplex around it. */
export function terminalEdge<Vertex>(corners: readonly Vertex[], mesh: EdgeNeighbourhood<Vertex>): [Vertex, Vertex] {
  for (let edge = longestEdge(corners, mesh); ; ) {
    const current = edge;
    const longer = mesh
      .around(current)
      .map((around) => longestEdge(around, mesh))
      .find(([a, b]) => a !== current[0] || b !== current[1]);
    if (!longer) return edge;
    edge = longer;
  }
}
