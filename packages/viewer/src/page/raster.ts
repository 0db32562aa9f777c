import type { Primitives } from "./surface";

/**
 * Draws triangles and lines into buffers of value, light and depth. It needs no WebGL, colours each pixel from the
 * interpolated value rather than blending colours, and lets the page read the value under the pointer.
 */
export class Raster {
  readonly values: Float32Array;
  /** From 1 to 255; 0 where nothing is drawn. */
  readonly light: Uint8Array;
  /** The strength of the line on each pixel, from 0 to 255. */
  readonly ink: Uint8Array;
  readonly depth: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.values = new Float32Array(width * height);
    this.light = new Uint8Array(width * height);
    this.ink = new Uint8Array(width * height);
    this.depth = new Float32Array(width * height);
  }

  clear(): void {
    this.light.fill(0);
    this.ink.fill(0);
    this.depth.fill(Number.NEGATIVE_INFINITY);
  }

  /** `points` come from `Camera.project`. A pixel belongs to the triangle that holds its centre. */
  triangles(points: Float64Array, { nodes, cells }: Primitives, nodeValues: Float64Array, hidden?: Uint8Array): void {
    const { width, height, values, light, depth } = this;
    for (let triangle = 0; triangle < cells.length; triangle++) {
      if (hidden?.[cells[triangle]]) continue;
      let a = nodes[3 * triangle];
      let b = nodes[3 * triangle + 1];
      let c = nodes[3 * triangle + 2];
      if (points[3 * a + 1] > points[3 * b + 1]) [a, b] = [b, a];
      if (points[3 * b + 1] > points[3 * c + 1]) [b, c] = [c, b];
      if (points[3 * a + 1] > points[3 * b + 1]) [a, b] = [b, a];
      const ax = points[3 * a];
      const ay = points[3 * a + 1];
      const bx = points[3 * b] - ax;
      const by = points[3 * b + 1] - ay;
      const cx = points[3 * c] - ax;
      const cy = points[3 * c + 1] - ay;
      const top = Math.max(Math.ceil(ay - 0.5), 0);
      const bottom = Math.min(Math.ceil(points[3 * c + 1] - 0.5), height);
      const area = bx * cy - cx * by;
      if (top >= bottom || area === 0) continue;
      const bv = nodeValues[b] - nodeValues[a];
      const cv = nodeValues[c] - nodeValues[a];
      const bz = points[3 * b + 2] - points[3 * a + 2];
      const cz = points[3 * c + 2] - points[3 * a + 2];
      const valueByX = (bv * cy - cv * by) / area;
      const valueByY = (cv * bx - bv * cx) / area;
      const depthByX = (bz * cy - cz * by) / area;
      const depthByY = (cz * bx - bz * cx) / area;
      const brightness = 150 + 105 / Math.sqrt(1 + depthByX * depthByX + depthByY * depthByY);
      for (let row = top; row < bottom; row++) {
        const y = row + 0.5 - ay;
        const long = (cx * y) / cy;
        const short = y < by ? (bx * y) / by : bx + ((cx - bx) * (y - by)) / (cy - by);
        const end = Math.min(Math.ceil(ax + Math.max(long, short) - 0.5 + 1e-6), width);
        for (let column = Math.max(Math.ceil(ax + Math.min(long, short) - 0.5 - 1e-6), 0); column < end; column++) {
          const x = column + 0.5 - ax;
          const pixel = row * width + column;
          const near = points[3 * a + 2] + depthByX * x + depthByY * y;
          if (near < depth[pixel]) continue;
          depth[pixel] = near;
          values[pixel] = nodeValues[a] + valueByX * x + valueByY * y;
          light[pixel] = brightness;
        }
      }
    }
  }

  /** Lines that a surface hides get the strength `behind`. */
  lines(
    points: Float64Array,
    { nodes, cells }: Primitives,
    strength: number,
    behind: number,
    hidden?: Uint8Array,
  ): void {
    const { width, height, ink, depth } = this;
    for (let line = 0; line < cells.length; line++) {
      if (hidden?.[cells[line]]) continue;
      const a = 3 * nodes[2 * line];
      const b = 3 * nodes[2 * line + 1];
      const dx = points[b] - points[a];
      const dy = points[b + 1] - points[a + 1];
      const steep = Math.abs(dy) > Math.abs(dx);
      const along = steep ? 1 : 0;
      const first = Math.max(Math.ceil(Math.min(points[a + along], points[b + along]) - 0.5), 0);
      const last = Math.min(Math.ceil(Math.max(points[a + along], points[b + along]) - 0.5), steep ? height : width);
      for (let major = first; major < last; major++) {
        const share = (major + 0.5 - points[a + along]) / (steep ? dy : dx);
        const minor = Math.floor(points[a + 1 - along] + share * (steep ? dx : dy));
        if (minor < 0 || minor >= (steep ? width : height)) continue;
        const pixel = steep ? major * width + minor : minor * width + major;
        const visible = points[a + 2] + share * (points[b + 2] - points[a + 2]) + 3 >= depth[pixel];
        ink[pixel] = Math.max(ink[pixel], visible ? strength : behind);
      }
    }
  }
}
