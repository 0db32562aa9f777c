const SLACK = 1e-12;
const NONE = Number.POSITIVE_INFINITY;

/**
 * The arrival time at a node from up to three others (Le Cren et al. 2022, eqs 22 to 42). In the metric G of the edges
 * to them, the time d solves (dᵢ − d)ᵀ G⁻¹ (dᵢ − d) = slowness², and stands only if the ray comes from between the edges.
 */
export class SimplexUpdate {
  /** The last answer's weights on the three sources, in proportion: −n in the paper. */
  readonly weights = new Float64Array(3);

  constructor(
    private readonly x: Float64Array,
    private readonly times: Float64Array,
  ) {}

  /** The least time by the volume, faces and edge that include source `a`. A missing `b` or `c` is -1. */
  solve(node: number, a: number, b: number, c: number, slowness: number): number {
    const { x, times } = this;
    const ax = x[3 * a] - x[3 * node];
    const ay = x[3 * a + 1] - x[3 * node + 1];
    const az = x[3 * a + 2] - x[3 * node + 2];
    const aa = ax * ax + ay * ay + az * az;
    let best = Math.sqrt(aa);
    this.weigh(1, 0, 0);
    if (b < 0 && c < 0) return times[a] + slowness * best;
    // A missing source stands in as `a`, which makes its face and the volume flat, and so skipped.
    const second = b < 0 ? a : b;
    const third = c < 0 ? a : c;
    const bx = x[3 * second] - x[3 * node];
    const by = x[3 * second + 1] - x[3 * node + 1];
    const bz = x[3 * second + 2] - x[3 * node + 2];
    const cx = x[3 * third] - x[3 * node];
    const cy = x[3 * third + 1] - x[3 * node + 1];
    const cz = x[3 * third + 2] - x[3 * node + 2];
    const bb = bx * bx + by * by + bz * bz;
    const cc = cx * cx + cy * cy + cz * cz;
    const ab = ax * bx + ay * by + az * bz;
    const ac = ax * cx + ay * cy + az * cz;
    const db = (times[second] - times[a]) / slowness;
    const dc = (times[third] - times[a]) / slowness;
    if (b >= 0 && c >= 0) {
      const inside = this.volume(aa, bb, cc, ab, ac, bx * cx + by * cy + bz * cz, db, dc);
      if (inside < NONE) return times[a] + slowness * inside;
    }
    if (b >= 0) best = this.face(aa, ab, bb, db, best, 1);
    if (c >= 0) best = this.face(aa, ac, cc, dc, best, 2);
    return times[a] + slowness * best;
  }

  private weigh(first: number, second: number, third: number): void {
    this.weights[0] = first;
    this.weights[1] = second;
    this.weights[2] = third;
  }

  private face(aa: number, ab: number, bb: number, db: number, best: number, source: number): number {
    const determinant = aa * bb - ab * ab;
    const side = aa - 2 * ab + bb;
    if (!(determinant > SLACK * aa * bb && side > db * db)) return best;
    const time = ((aa - ab) * db + Math.sqrt(determinant * (side - db * db))) / side;
    const first = bb * time - ab * (time - db);
    const second = aa * (time - db) - ab * time;
    if (time >= best || first < 0 || second < 0) return best;
    this.weigh(first, 0, 0);
    this.weights[source] = second;
    return time;
  }

  private volume(
    aa: number,
    bb: number,
    cc: number,
    ab: number,
    ac: number,
    bc: number,
    db: number,
    dc: number,
  ): number {
    // The adjugate of G.
    const m11 = bb * cc - bc * bc;
    const m12 = ac * bc - ab * cc;
    const m13 = ab * bc - ac * bb;
    const m22 = aa * cc - ac * ac;
    const m23 = ab * ac - aa * bc;
    const m33 = aa * bb - ab * ab;
    const determinant = aa * m11 + ab * m12 + ac * m13;
    if (!(determinant > SLACK * aa * bb * cc)) return NONE;
    const r1 = m11 + m12 + m13;
    const r2 = m12 + m22 + m23;
    const r3 = m13 + m23 + m33;
    const s1 = m12 * db + m13 * dc;
    const s2 = m22 * db + m23 * dc;
    const s3 = m23 * db + m33 * dc;
    const half = s1 + s2 + s3;
    const discriminant = half * half - (r1 + r2 + r3) * (s2 * db + s3 * dc - determinant);
    if (discriminant < 0) return NONE;
    const time = (half + Math.sqrt(discriminant)) / (r1 + r2 + r3);
    const first = r1 * time - s1;
    const second = r2 * time - s2;
    const third = r3 * time - s3;
    const slack = -SLACK * (first + second + third);
    if (first < slack || second < slack || third < slack) return NONE;
    this.weigh(first, second, third);
    return time;
  }
}
