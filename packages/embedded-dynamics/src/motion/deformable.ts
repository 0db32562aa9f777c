import { Assembler } from "@fissura/fe-core";
import { cellsAroundNodes } from "@fissura/mesh";
import type { EmbeddedMesh } from "../embedding/embedded-mesh";
import { type Masses, massesOf } from "../embedding/masses";
import { Corotated } from "../material/corotated";
import type { Scene } from "../scene";

/** An element below `SLIVER` of its cell has this share of its mass lumped, which keeps the mass matrix definite. */
const [SLIVER, LUMPED] = [0.02, 0.1];
/** No element is softer than this share of the mean one of its piece. */
const LEAST_STIFFNESS = 1e-4;

/** One mesh with all that stays the same until it sheds again. It visits elements without allocating. */
export class Deformable {
  readonly masses: Masses;
  readonly laws: readonly Corotated[];
  /**
   * Of each piece: the inverse of its elements' mean share. Pieces do not couple, so each one's equations may be scaled
   * by it, and a speck is then solved as accurately as a whole body.
   */
  readonly emphasis: Float64Array;
  /** The volume that each element's stiffness counts. */
  readonly volumes: Float64Array;
  /** The prescribed unknowns, each with its grip. */
  readonly held: ReadonlyMap<number, number>;
  /** Of the element last entered. */
  readonly deformation: Float64Array = new Float64Array(9).fill(1, 8);
  readonly plasticInverse = new Float64Array(9);
  private cachedAssembler?: Assembler;

  constructor(
    readonly scene: Scene,
    readonly mesh: EmbeddedMesh,
  ) {
    const { corners, dimension, cellVolume, body } = scene.lattice;
    this.masses = massesOf(scene, mesh);
    this.laws = scene.bodies.map((entry) => new Corotated(entry, dimension));
    const { shares, pieces, pieceCount } = this.masses;
    const [counts, sums] = [new Float64Array(pieceCount), new Float64Array(pieceCount)];
    const pieceOf = (element: number): number => pieces[mesh.nodes[corners * element]];
    shares.forEach((share, element) => {
      counts[pieceOf(element)]++;
      sums[pieceOf(element)] += share;
    });
    this.emphasis = counts.map((count, piece) => count / sums[piece]);
    this.volumes = shares.map(
      (share, element) => cellVolume * Math.max(share, LEAST_STIFFNESS / this.emphasis[pieceOf(element)]),
    );
    const held = new Map<number, number>();
    scene.grips?.forEach(({ nodes, displacement }, grip) => {
      const chosen = new Uint8Array(body.nodeCount);
      for (const site of nodes) chosen[site] = 1;
      mesh.sites.forEach((site, node) => {
        for (let axis = 0; chosen[site] && axis < dimension; axis++)
          if (displacement[axis] !== undefined) held.set(dimension * node + axis, grip);
      });
    });
    this.held = held;
  }

  get assembler(): Assembler {
    const { cells, nodes: cellNodes, sites } = this.mesh;
    if (this.cachedAssembler) return this.cachedAssembler;
    const { corners, dimension, body } = this.scene.lattice;
    const cellStart = new Int32Array(cells.length + 1).map((_, element) => corners * element);
    const coordinates = this.positions(new Float64Array(dimension * sites.length));
    const cellCodes = new Uint8Array(cells.length).fill(body.cellCodes[0]);
    const overlapping = { dimension, coordinates, cellCodes, cellStart, cellNodes, groups: [] };
    const counts = { nodeCount: sites.length, cellCount: cells.length };
    this.cachedAssembler = new Assembler({ ...overlapping, ...counts, nodeCells: cellsAroundNodes(overlapping) });
    return this.cachedAssembler;
  }

  positions(displacement: Float64Array): Float64Array {
    const { dimension, coordinates } = this.scene.lattice.body;
    const { sites } = this.mesh;
    const positions = displacement.slice();
    for (let node = 0; node < sites.length; node++)
      for (let k = 0; k < dimension; k++) positions[dimension * node + k] += coordinates[dimension * sites[node] + k];
    return positions;
  }

  slopesOf(element: number): Float64Array {
    const { slopes, kinds } = this.scene.lattice;
    return slopes[this.mesh.cells[element] % kinds];
  }

  lawOf(element: number): Corotated {
    return this.laws[this.mesh.bodies[element]];
  }

  /** Sets `deformation` to an element's F. */
  strain(element: number, displacement: Float64Array): Float64Array {
    const { deformation } = this;
    const { corners, dimension } = this.scene.lattice;
    const { nodes } = this.mesh;
    const slopes = this.slopesOf(element);
    for (let i = 0; i < dimension; i++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = 0; a < corners; a++) {
        const value = displacement[dimension * nodes[corners * element + a] + i];
        x += value * slopes[3 * a];
        y += value * slopes[3 * a + 1];
        z += value * slopes[3 * a + 2];
      }
      deformation[3 * i] = x;
      deformation[3 * i + 1] = y;
      deformation[3 * i + 2] = z;
      deformation[4 * i] += 1;
    }
    return deformation;
  }

  /** Brings an element's law to its state. `plastic` holds every element's F_p⁻¹. @returns Ψ */
  enter(element: number, displacement: Float64Array, plastic: Float64Array): number {
    const { plasticInverse } = this;
    for (let k = 0; k < 9; k++) plasticInverse[k] = plastic[9 * element + k];
    return this.lawOf(element).deform(this.strain(element, displacement), plasticInverse);
  }

  /** Writes an element's consistent mass matrix. Its rows sum to the corners' masses. */
  massOf(element: number, out: Float64Array): Float64Array {
    const { corners, cellVolume } = this.scene.lattice;
    const { shares, atCorners } = this.masses;
    const consistent = shares[element] < SLIVER ? 1 - LUMPED : 1;
    const scale = consistent * cellVolume * this.scene.bodies[this.mesh.bodies[element]].density;
    for (let a = 0; a < corners; a++) {
      let rest = atCorners[corners * element + a];
      for (let b = 0; b < corners; b++) {
        out[corners * a + b] = scale * Math.max(0, this.mesh.moments[corners * (corners * element + a) + b]);
        rest -= out[corners * a + b];
      }
      out[corners * a + a] += rest;
    }
    return out;
  }

  /** The mass matrix times a nodal vector. */
  weigh(vector: Float64Array): Float64Array {
    const { corners, dimension } = this.scene.lattice;
    const { nodes, cells } = this.mesh;
    const [product, mass] = [new Float64Array(vector.length), new Float64Array(corners * corners)];
    for (let element = 0; element < cells.length; element++) {
      this.massOf(element, mass);
      for (let a = 0; a < corners; a++) {
        const row = dimension * nodes[corners * element + a];
        for (let b = 0; b < corners; b++) {
          const column = dimension * nodes[corners * element + b];
          for (let k = 0; k < dimension; k++) product[row + k] += mass[corners * a + b] * vector[column + k];
        }
      }
    }
    return product;
  }
}
