/** Nodes that a line needs past each end. */
export const GHOSTS = 3;

const EPSILON = 1e-6;

/**
 * Fifth-order WENO derivatives along one line of nodes (Jiang and Peng 2000; Kovtunenko et al. 2009, eq. 16).
 * The two sides of neighbouring nodes share their smoothness indicators, so each is computed once.
 */
export class WenoLine {
  /** The values, with `GHOSTS` more before and after, for the caller to fill. */
  readonly values: Float64Array;
  readonly backward: Float64Array;
  readonly forward: Float64Array;

  constructor(readonly count: number) {
    this.values = new Float64Array(count + 2 * GHOSTS);
    this.backward = new Float64Array(count + 1);
    this.forward = new Float64Array(count + 1);
  }

  differentiate(spacing: number): void {
    const { values, backward, forward, count } = this;
    const scale = 1 / spacing;
    let p0 = (values[1] - values[0]) * scale;
    let p1 = (values[2] - values[1]) * scale;
    let p2 = (values[3] - values[2]) * scale;
    let p3 = (values[4] - values[3]) * scale;
    for (let node = 0; node <= count; node++) {
      // Five slopes, centred on the one between this node and the last.
      const p4 = (values[node + 5] - values[node + 4]) * scale;
      const a = p1 - p0;
      const b = p2 - p1;
      const c = p3 - p2;
      const d = p4 - p3;
      let left = EPSILON + 13 * (a - b) * (a - b) + 3 * (a - 3 * b) * (a - 3 * b);
      let middle = EPSILON + 13 * (b - c) * (b - c) + 3 * (b + c) * (b + c);
      let right = EPSILON + 13 * (c - d) * (c - d) + 3 * (3 * c - d) * (3 * c - d);
      left *= left;
      middle *= middle;
      right *= right;
      // The weights 1 / indicator², times the product of all three.
      const first = middle * right;
      const second = 6 * left * right;
      const third = left * middle;
      const early = a - 2 * b + c;
      const late = b - 2 * c + d;
      backward[node] =
        (7 * (p2 + p3) - p1 - p4 + late - (4 * first * early + 6 * third * late) / (first + second + 3 * third)) *
        (1 / 12);
      if (node > 0) {
        forward[node - 1] =
          (7 * (p1 + p2) - p0 - p3 - early + (4 * third * late + 6 * first * early) / (third + second + 3 * first)) *
          (1 / 12);
      }
      p0 = p1;
      p1 = p2;
      p2 = p3;
      p3 = p4;
    }
  }
}
