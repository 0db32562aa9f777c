import { interpolateViridis } from "d3-scale-chromatic";
import type { Camera } from "./camera";
import { Raster } from "./raster";
import { deformed, type Range, type Scene } from "./scene";

export const CRACK_COLOR = "#e8382f";
const CRACK = [232, 56, 47];
const INK = [20, 26, 38];
const PALE_INK = [170, 165, 200];
/** Up to this level the colours are too dark to show dark lines. */
const DARK_LEVELS = 45;
const PAPER = 255;
/** For one material after another. */
const GREYS = [238, 208, 176, 224, 192, 160];
const SEE_THROUGH_OPACITY = 0.35;

export const COLOR_STOPS: string[] = Array.from({ length: 256 }, (_, level) => interpolateViridis(level / 255));
const PALETTE = Uint8Array.from(
  COLOR_STOPS.flatMap((hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16))),
);

/** What to draw, and how. */
export interface Look {
  readonly scene: Scene;
  /** At the nodes of the body and of the pieces. */
  readonly values: readonly [Float64Array, Float64Array];
  /** At the nodes of the interfaces, if it is they that are coloured. The body is then grey. */
  readonly onInterfaces?: Float64Array;
  readonly range: Range;
  readonly magnification: number;
  readonly edges: boolean;
  readonly seeThrough: boolean;
}

/** The coloured body on a canvas. */
export class Picture {
  private body = new Raster(0, 0);
  private cracks = new Raster(0, 0);
  private density = 1;

  constructor(private readonly context: CanvasRenderingContext2D) {}

  /** `density` is the number of canvas pixels to one of the page. */
  draw(look: Look, camera: Camera, density: number): void {
    const { scene, values, magnification, edges, seeThrough } = look;
    const [width, height] = [camera.width, camera.height].map((size) => Math.max(1, Math.round(size * density)));
    const solid = scene.shape.mesh.dimension === 3;
    if (width !== this.body.width || height !== this.body.height) {
      Object.assign(this.context.canvas, { width, height });
      this.body = new Raster(width, height);
      this.cracks = new Raster(solid ? width : 0, height);
    }
    this.density = density;
    const { body, cracks } = this;
    body.clear();
    cracks.clear();
    const parts = [scene.body, scene.pieces];
    const points = parts.map((part) => camera.project(deformed(part, magnification), density));
    for (const [k, { surface, hidden }] of parts.entries())
      body.triangles(points[k], surface.triangles, values[k], hidden);
    for (const [k, { surface, hidden }] of edges ? parts.entries() : []) {
      body.lines(points[k], surface.edges, (k === 0 ? 60 : 35) * Math.min(density, 2), 0, hidden);
    }
    if (solid) {
      body.lines(points[0], scene.shape.outline, 230, seeThrough ? 110 : 0, scene.body.hidden);
      for (const crack of scene.cracks) {
        const projected = camera.project(deformed(crack, magnification), density);
        cracks.triangles(projected, crack.surface.triangles, new Float64Array(projected.length / 3));
      }
    }
    this.context.putImageData(this.paint(look), 0, 0);
  }

  /** The value drawn at a position on the page, if any. */
  valueAt(x: number, y: number): number | undefined {
    const pixel = Math.floor(y * this.density) * this.body.width + Math.floor(x * this.density);
    return this.body.light[pixel] > 0 ? this.body.values[pixel] : undefined;
  }

  private paint({ range: { low, high }, seeThrough, onInterfaces }: Look): ImageData {
    const { body, cracks } = this;
    const image = new ImageData(body.width, body.height);
    const { data } = image;
    const opacity = seeThrough ? SEE_THROUGH_OPACITY : 1;
    for (let pixel = 0; pixel < body.light.length; pixel++) {
      const onCrack = seeThrough && cracks.light[pixel] > 0;
      if (body.light[pixel] === 0 && body.ink[pixel] === 0 && !onCrack) continue;
      const level = high > low ? ((body.values[pixel] - low) / (high - low)) * 255.99 : 128;
      const color = 3 * (level > 0 ? Math.min(level, 255) | 0 : 0);
      const cover = body.light[pixel] === 0 ? 0 : opacity;
      const ink = body.ink[pixel] / 255;
      const pen = cover === 1 && level < DARK_LEVELS && !onInterfaces ? PALE_INK : INK;
      const grey = onInterfaces && GREYS[Math.max(0, Math.round(body.values[pixel]) - 1) % GREYS.length];
      for (let channel = 0; channel < 3; channel++) {
        const surface = ((grey ?? PALETTE[color + channel]) * body.light[pixel]) / 255;
        const under = onCrack ? (CRACK[channel] * cracks.light[pixel]) / 255 : PAPER;
        const share = onCrack ? cover / 2 : cover;
        data[4 * pixel + channel] = (1 - ink) * (share * surface + (1 - share) * under) + ink * pen[channel];
      }
      data[4 * pixel + 3] = 255;
    }
    return image;
  }
}
