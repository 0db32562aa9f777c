/** What each piece has put on a node of the grid. Vectors have three components, in 2D too. */
export interface GridShare {
  mass: number;
  /** Momentum while particles are spread, and velocity after `settle`. */
  readonly velocity: number[];
  /** Σ m ∇S, which points out of the piece; Hegemann (2013), (4.59). */
  readonly normal: number[];
  /** What contact has added to the velocity. */
  readonly change: number[];
}

export interface GridNode {
  readonly position: readonly number[];
  readonly shares: Map<number, GridShare>;
}

/** Indices wrap at this count, so that a key stays an exact number. */
const WRAP = 2 ** 17;

/** A sparse grid on which every piece keeps its own mass and velocity; Hegemann (2013), 4.5.2. */
export class CollisionGrid {
  readonly nodes = new Map<number, GridNode>();
  /** After `locate`: the piece's shares at the corners of the block, and the shape functions S there. */
  corners: GridShare[] = [];
  readonly weights = new Float64Array(8);
  private readonly offsets = new Float64Array(3);
  private readonly block = new Float64Array(3).fill(Number.NaN, 0, 1);
  private piece = -1;
  private readonly blocks = new Map<number, Map<number, GridShare[]>>();

  constructor(
    private readonly dimension: number,
    readonly spacing: number,
  ) {}

  locate(piece: number, position: Float64Array): void {
    const { dimension, block, offsets, weights } = this;
    let moved = piece !== this.piece;
    weights[0] = 1;
    for (let axis = 0; axis < dimension; axis++) {
      const scaled = position[axis] / this.spacing;
      const index = Math.floor(scaled);
      moved ||= index !== block[axis];
      block[axis] = index;
      offsets[axis] = scaled - index;
      for (let k = 0; k < 1 << axis; k++) {
        weights[k + (1 << axis)] = weights[k] * offsets[axis];
        weights[k] *= 1 - offsets[axis];
      }
    }
    this.piece = piece;
    if (moved) this.corners = this.sharesOfBlock();
  }

  /** Spreads a particle at the located position; (4.56) to (4.59). */
  spread(mass: number, velocity: Float64Array): void {
    const { dimension, corners, weights, offsets } = this;
    for (let k = 0; k < corners.length; k++) {
      const share = corners[k];
      const x = k & 1 ? offsets[0] : 1 - offsets[0];
      const y = k & 2 ? offsets[1] : 1 - offsets[1];
      const z = k & 4 ? offsets[2] : 1 - offsets[2];
      share.mass += mass * weights[k];
      for (let axis = 0; axis < dimension; axis++) share.velocity[axis] += mass * weights[k] * velocity[axis];
      share.normal[0] += (k & 1 ? mass : -mass) * y * z;
      share.normal[1] += (k & 2 ? mass : -mass) * x * z;
      if (dimension === 3) share.normal[2] += (k & 4 ? mass : -mass) * x * y;
    }
  }

  /** Turns momenta into velocities, and the normals into unit vectors. */
  settle(): void {
    for (const { shares } of this.nodes.values()) {
      for (const { mass, velocity, normal } of shares.values()) {
        const length = Math.hypot(...normal) || 1;
        for (let axis = 0; axis < 3; axis++) {
          velocity[axis] /= mass || 1;
          normal[axis] /= length;
        }
      }
    }
  }

  private sharesOfBlock(): GridShare[] {
    const { dimension, block, piece } = this;
    const keyOf = (x: number, y: number, z: number): number =>
      (x & (WRAP - 1)) + WRAP * ((y & (WRAP - 1)) + WRAP * (z & (WRAP - 1)));
    const key = keyOf(block[0], block[1], block[2]);
    const known = this.blocks.get(key)?.get(piece);
    if (known) return known;
    const corners = Array.from({ length: 1 << dimension }, (_, k) => {
      const [x, y, z] = [0, 1, 2].map((axis) => block[axis] + ((k >> axis) & 1));
      const node = this.nodes.get(keyOf(x, y, z)) ?? {
        position: [x, y, z].map((index) => index * this.spacing),
        shares: new Map<number, GridShare>(),
      };
      const share = node.shares.get(piece) ?? { mass: 0, velocity: [0, 0, 0], normal: [0, 0, 0], change: [0, 0, 0] };
      this.nodes.set(keyOf(x, y, z), node);
      node.shares.set(piece, share);
      return share;
    });
    this.blocks.set(key, (this.blocks.get(key) ?? new Map()).set(piece, corners));
    return corners;
  }
}
