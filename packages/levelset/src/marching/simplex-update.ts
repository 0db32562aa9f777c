const SLACK = 1e-12;

/**
 * The arrival time at a node from up to three others (Le Cren et al. 2022, eqs 22 to 42). In the metric G of the edges
 * to them, the time d solves (dᵢ − d)ᵀ G⁻¹ (dᵢ − d) = slowness², and stands only if the ray comes from between the edges.
 */
export class SimplexUpdate {
  /** The last answer. Numbers pass through arrays here, since each one passed or returned would go on the heap. */
  readonly time = new Float64Array(1);
  /** Its weights on the three sources, in proportion: −n in the paper. */
  readonly weights = new Float64Array(3);
  /** G: aa, bb, cc, ab, ac, bc. */
  private readonly metric = new Float64Array(6);
  /** The best answer so far and the times of b and c, as lengths past the time of a. */
  private readonly rises = new Float64Array(3);

  constructor(
    private readonly x: Float64Array,
    private readonly times: Float64Array,
    private readonly speed?: ArrayLike<number>,
  ) {}

  /** Finds the least time by the volume, faces and edge that include source `a`. A missing `b` or `c` is -1. */
  solve(node: number, a: number, b: number, c: number): void {
    const { x, times, metric, rises } = this;
    const slowness = this.speed ? 1 / this.speed[node] : 1;
    const ax = x[3 * a] - x[3 * node];
    const ay = x[3 * a + 1] - x[3 * node + 1];
    const az = x[3 * a + 2] - x[3 * node + 2];
    metric[0] = ax * ax + ay * ay + az * az;
    rises[0] = Math.sqrt(metric[0]);
    this.weigh(1, 0, 0);
    for (let source = 1; source <= 2; source++) {
      const other = source === 1 ? b : c;
      if (other < 0) continue;
      const bx = x[3 * other] - x[3 * node];
      const by = x[3 * other + 1] - x[3 * node + 1];
      const bz = x[3 * other + 2] - x[3 * node + 2];
      metric[source] = bx * bx + by * by + bz * bz;
      metric[2 + source] = ax * bx + ay * by + az * bz;
      rises[source] = (times[other] - times[a]) / slowness;
      if (source === 1 || b < 0) continue;
      metric[5] =
        bx * (x[3 * b] - x[3 * node]) + by * (x[3 * b + 1] - x[3 * node + 1]) + bz * (x[3 * b + 2] - x[3 * node + 2]);
    }
    if (b < 0 || c < 0 || !this.volume()) {
      if (b >= 0) this.face(1);
      if (c >= 0) this.face(2);
    }
    this.time[0] = times[a] + slowness * rises[0];
  }

  private weigh(first: number, second: number, third: number): void {
    this.weights[0] = first;
    this.weights[1] = second;
    this.weights[2] = third;
  }

  private face(source: number): void {
    const { metric, rises } = this;
    const aa = metric[0];
    const bb = metric[source];
    const ab = metric[2 + source];
    const db = rises[source];
    const determinant = aa * bb - ab * ab;
    const side = aa - 2 * ab + bb;
    if (!(determinant > SLACK * aa * bb && side > db * db)) return;
    const time = ((aa - ab) * db + Math.sqrt(determinant * (side - db * db))) / side;
    const first = bb * time - ab * (time - db);
    const second = aa * (time - db) - ab * time;
    if (time >= rises[0] || first < 0 || second < 0) return;
    this.weigh(first, 0, 0);
    this.weights[source] = second;
    rises[0] = time;
  }

  private volume(): boolean {
    const { metric, rises } = this;
    const aa = metric[0];
    const bb = metric[1];
    const cc = metric[2];
    const ab = metric[3];
    const ac = metric[4];
    const bc = metric[5];
    const db = rises[1];
    const dc = rises[2];
    // The adjugate of G.
    const m11 = bb * cc - bc * bc;
    const m12 = ac * bc - ab * cc;
    const m13 = ab * bc - ac * bb;
    const m22 = aa * cc - ac * ac;
    const m23 = ab * ac - aa * bc;
    const m33 = aa * bb - ab * ab;
    const determinant = aa * m11 + ab * m12 + ac * m13;
    if (!(determinant > SLACK * aa * bb * cc)) return false;
    const r1 = m11 + m12 + m13;
    const r2 = m12 + m22 + m23;
    const r3 = m13 + m23 + m33;
    const s1 = m12 * db + m13 * dc;
    const s2 = m22 * db + m23 * dc;
    const s3 = m23 * db + m33 * dc;
    const half = s1 + s2 + s3;
    const discriminant = half * half - (r1 + r2 + r3) * (s2 * db + s3 * dc - determinant);
    if (discriminant < 0) return false;
    const time = (half + Math.sqrt(discriminant)) / (r1 + r2 + r3);
    const first = r1 * time - s1;
    const second = r2 * time - s2;
    const third = r3 * time - s3;
    const slack = -SLACK * (first + second + third);
    if (first < slack || second < slack || third < slack) return false;
    this.weigh(first, second, third);
    rises[0] = time;
    return true;
  }
}
