import { DisjointSets } from "@fissura/mesh";
import type { Scene } from "../scene";
import type { EmbeddedMesh } from "./embedded-mesh";

/** What follows from a mesh: its volumes, its masses and its connected pieces. */
export interface Masses {
  /** Each element's share of its cell. */
  readonly shares: Float64Array;
  /** ∫ ρ N at each corner; Hegemann (2013), (4.52). */
  readonly atCorners: Float64Array;
  readonly atNodes: Float64Array;
  /** The piece of each node. */
  readonly pieces: Int32Array;
  readonly pieceCount: number;
}

/** Keeps the mass of a corner positive where round-off is all that is left of it, as a share of the element's. */
const LEAST_CORNER = 1e-9;

export function massesOf({ lattice, bodies }: Scene, mesh: EmbeddedMesh): Masses {
  const { corners, cellVolume } = lattice;
  const shares = new Float64Array(mesh.cells.length);
  const atCorners = new Float64Array(mesh.nodes.length);
  const atNodes = new Float64Array(mesh.sites.length);
  const sets = new DisjointSets(atNodes.length);
  for (let element = 0; element < shares.length; element++) {
    const at = corners * element;
    for (let k = at; k < at + corners; k++) {
      for (let b = 0; b < corners; b++) atCorners[k] += mesh.moments[corners * k + b];
      shares[element] += atCorners[k];
    }
    const whole = cellVolume * bodies[mesh.bodies[element]].density;
    for (let k = at; k < at + corners; k++) {
      atCorners[k] = whole * Math.max(atCorners[k], LEAST_CORNER * shares[element]);
      atNodes[mesh.nodes[k]] += atCorners[k];
      sets.join(mesh.nodes[at], mesh.nodes[k]);
    }
  }
  const { labels: pieces, count: pieceCount } = sets.label();
  return { shares, atCorners, atNodes, pieces, pieceCount };
}
