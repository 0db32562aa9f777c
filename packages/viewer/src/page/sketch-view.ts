import { unpackBody, unpackFrame } from "../packing/frame-packer";
import { Camera } from "./camera";
import { onWidth } from "./dom";
import { steerCamera } from "./gestures";
import { Picture } from "./picture";
import { Scene, shapeOf } from "./scene";

/** A grey mesh that can be panned, zoomed and turned, for a page to draw on. A field `material` picks the greys. */
export class SketchView {
  readonly camera = new Camera();
  readonly canvas: HTMLCanvasElement = document.createElement("canvas");
  private readonly context = this.canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  private readonly picture = new Picture(this.context);
  private scene?: Scene;
  /** The mesh alone, while the camera stands still. */
  private backdrop?: ImageData;
  private pending = 0;

  /** `decorate` draws over the mesh, in the pixels of the page. */
  constructor(
    parent: HTMLElement,
    private readonly decorate: (context: CanvasRenderingContext2D) => void,
  ) {
    Object.assign(this.canvas, {
      tabIndex: 0,
      role: "img",
      ariaLabel: "The mesh, with its supports, loads and cracks",
    });
    parent.prepend(this.canvas);
    steerCamera(
      this.canvas,
      this.camera,
      () => this.scene?.shape.mesh.dimension === 3,
      () => this.moved(),
    );
    onWidth(parent, (width) => {
      const height = Math.round(Math.max(280, Math.min(width, 0.62 * window.innerHeight)));
      this.canvas.style.height = `${height}px`;
      Object.assign(this.camera, { width, height });
      this.fit();
    });
  }

  /** From `FramePacker`. The camera stays if the body fills the same box as the last. */
  show(body: Uint8Array, frame: Uint8Array): void {
    const shape = shapeOf(unpackBody(body));
    const before = this.scene?.shape.box;
    this.scene = new Scene(shape, unpackFrame(frame, shape.mesh));
    if (JSON.stringify(before) === JSON.stringify(shape.box)) this.moved();
    else this.fit();
  }

  fit(): void {
    if (!this.scene) return;
    const { mesh, box } = this.scene.shape;
    this.camera.look(mesh.dimension === 3 ? 0.6 : 0, mesh.dimension === 3 ? 0.4 : 0);
    this.camera.fit(box, 0.8);
    this.moved();
  }

  /** Draws the decoration again. */
  redraw(): void {
    cancelAnimationFrame(this.pending);
    this.pending = requestAnimationFrame(() => {
      const { scene, camera, context, canvas } = this;
      if (!scene || camera.width === 0) return;
      if (this.backdrop) context.putImageData(this.backdrop, 0, 0);
      else {
        const none = new Float64Array(0);
        const materials = scene.body.fields[0]?.values ?? new Float64Array(scene.body.displacement.length / 3);
        const look = { scene, range: { low: 0, high: 1 }, magnification: 0, edges: true, seeThrough: false };
        this.picture.draw({ ...look, values: [materials, none], onInterfaces: none }, camera, 2);
        this.backdrop = context.getImageData(0, 0, canvas.width, canvas.height);
      }
      context.save();
      context.scale(2, 2);
      this.decorate(context);
      context.restore();
    });
  }

  private moved(): void {
    this.backdrop = undefined;
    this.redraw();
  }
}
