import { formatNumber } from "@fissura/errors";
import { html, type Markup } from "../report/markup";
import type { Polyline } from "../report/report";
import { Camera } from "./camera";
import { fill, find, onWidth } from "./dom";
import { steerCamera } from "./gestures";
import { Legend } from "./legend";
import { drawOverlay } from "./overlay";
import { type Look, Picture } from "./picture";
import { evaluate, interfaceQuantities, type Quantity, quantitiesOf } from "./quantities";
import { deformed, type Part, type Range, type Scene, usualRange } from "./scene";
import { boxOf } from "./surface";

/** After this many milliseconds without a change, the picture is drawn again at twice the density. */
const SETTLE_TIME = 120;

function controls(quantities: readonly Quantity[], solid: boolean, cracked: boolean): Markup {
  return html`<div class="toolbar">
<label>Colour <select>${quantities.map(({ label }) => html`<option>${label}</option>`)}</select></label>
<span class="group"><label for="magnify">Deformation</label><input id="magnify" type="range" min="0" max="2" step="0.01">
<label>× <input class="factor" aria-label="Magnification"></label><label><input type="checkbox" class="auto" checked> auto</label></span>
<label><input type="checkbox" class="edges"> Mesh</label>
<label ${!solid && "hidden"}><input type="checkbox" class="through" ${solid && cracked && "checked"}> See-through</label>
<span class="group end"><button type="button" class="in" aria-label="Zoom in">+</button><button type="button" class="out" aria-label="Zoom out">−</button>
<button type="button" class="crack" ${!cracked && "hidden"}>Zoom to crack</button><button type="button" class="fit">Fit</button></span></div>
<div class="stage"><div class="screen"><canvas tabindex="0" role="img" aria-label="The deformed body, coloured by the chosen field"></canvas>
<div class="tip" hidden></div></div><div class="legend"></div></div>
<div class="player"></div>
<p class="note">${solid ? "Drag to turn, Shift and drag to pan." : "Drag to pan."} Click, then scroll to zoom.
${!solid && "The grey outline is the unloaded body."} Colours leave out the most extreme 1% of the area; type an end of the range to change it.</p>`;
}

/** The deformed, coloured body with its controls. */
export class FieldView {
  private readonly camera = new Camera();
  private readonly quantities: Quantity[];
  private readonly canvas: HTMLCanvasElement;
  private readonly context: CanvasRenderingContext2D;
  private readonly picture: Picture;
  private readonly legend: Legend;
  private readonly solid: boolean;
  private fronts: readonly (readonly Polyline[])[] = [];
  private look: Look;
  private magnification?: number;
  private pending = 0;
  private settling = 0;

  constructor(
    private readonly root: HTMLElement,
    private scene: Scene,
  ) {
    const { mesh, box } = scene.shape;
    this.solid = mesh.dimension === 3;
    this.quantities = [
      ...interfaceQuantities(scene.interfaces?.fields),
      ...quantitiesOf(scene.body.fields, mesh.dimension),
    ];
    fill(
      root,
      controls(
        this.quantities,
        this.solid,
        scene.cracks.some(({ displacement }) => displacement.length > 0),
      ),
    );
    this.canvas = find<HTMLCanvasElement>(root, "canvas");
    this.context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
    this.picture = new Picture(this.context);
    this.legend = new Legend(find(root, ".legend"), () => this.update());
    this.look = this.currentLook();
    this.listen();
    onWidth(find(root, ".screen"), (width) => {
      const aspect = this.solid ? 1 : (box.max[1] - box.min[1]) / (box.max[0] - box.min[0]);
      const height = Math.round(Math.max(300, Math.min(560, width * aspect + 100)));
      this.canvas.style.height = `${height}px`;
      Object.assign(this.camera, { width, height });
      this.fit();
    });
  }

  /** `fronts` are those of every frame up to this one. */
  show(scene: Scene, fronts: readonly (readonly Polyline[])[]): void {
    [this.scene, this.fronts] = [scene, fronts];
    this.update();
  }

  private input(selector: string): HTMLInputElement {
    return find<HTMLInputElement>(this.root, selector);
  }

  private listen(): void {
    const on = (selector: string, event: string, act: (input: HTMLInputElement) => void): void => {
      this.input(selector).addEventListener(event, () => act(this.input(selector)));
    };
    const magnify = (factor: number | undefined): void => {
      if (factor === undefined || (Number.isFinite(factor) && factor >= 0)) this.magnification = factor;
      this.update();
    };
    const zoom = (factor: number): void => {
      this.camera.zoom(factor);
      this.redraw();
    };
    on("select", "change", () => {
      this.legend.fixed = undefined;
      this.update();
    });
    on(".edges", "change", () => this.update());
    on(".through", "change", () => this.update());
    on("#magnify", "input", ({ valueAsNumber }) =>
      magnify(Number((valueAsNumber ** 3 * this.scene.autoMagnification()).toPrecision(2))),
    );
    on(".factor", "change", ({ value }) => magnify(Number(value.replace(",", "."))));
    on(".auto", "change", ({ checked }) => magnify(checked ? undefined : this.look.magnification));
    on(".in", "click", () => zoom(1.5));
    on(".out", "click", () => zoom(1 / 1.5));
    on(".fit", "click", () => this.fit());
    on(".crack", "click", () => {
      const box = boxOf(...this.scene.cracks.map((crack) => deformed(crack, this.look.magnification)));
      if (box.size > 0 && Number.isFinite(box.size)) this.camera.fit(box, 0.6);
      this.redraw();
    });
    steerCamera(
      this.canvas,
      this.camera,
      () => this.solid,
      () => this.redraw(),
    );
    const tip = find(this.root, ".tip");
    this.canvas.addEventListener("pointermove", ({ offsetX, offsetY, buttons }) => {
      const value = buttons === 0 && !this.look.onInterfaces ? this.picture.valueAt(offsetX, offsetY) : undefined;
      tip.hidden = value === undefined;
      tip.textContent = `≈ ${formatNumber(value ?? 0, 3)}`;
      Object.assign(tip.style, { left: `${offsetX + 14}px`, top: `${offsetY + 14}px` });
    });
    this.canvas.addEventListener("pointerleave", () => tip.toggleAttribute("hidden", true));
  }

  private currentLook(): Look {
    const { scene } = this;
    const quantity = this.quantities[find<HTMLSelectElement>(this.root, "select").selectedIndex];
    const valuesOn = ({ fields, displacement }: Part, shown?: Quantity): Float64Array =>
      evaluate(shown, fields, displacement.length / 3);
    const onInterfaces = quantity?.onInterfaces && scene.interfaces ? valuesOn(scene.interfaces, quantity) : undefined;
    // Under coloured interfaces, the body shows its materials in greys.
    const ofBody = onInterfaces ? this.quantities.find(({ field }) => field === "material") : quantity;
    const [body, pieces] = [scene.body, scene.pieces].map((part) => valuesOn(part, ofBody));
    const extreme = (pick: (a: number, b: number) => number): number =>
      pieces.reduce(
        (a, b) => pick(a, b),
        body.reduce((a, b) => pick(a, b)),
      );
    const extremes: Range = onInterfaces
      ? { low: 0, high: onInterfaces.reduce((a, b) => Math.max(a, b), 1) }
      : { low: extreme(Math.min), high: extreme(Math.max) };
    const range = this.legend.fixed ?? (onInterfaces ? extremes : usualRange(scene.body.surface, body, extremes));
    const automatic = scene.autoMagnification();
    const magnification = this.magnification ?? automatic;
    this.legend.show(range, extremes);
    this.input(".factor").value = formatNumber(magnification);
    this.input("#magnify").value = String(Math.cbrt(magnification / automatic));
    this.input(".auto").checked = this.magnification === undefined;
    const [edges, seeThrough] = [".edges", ".through"].map((selector) => this.input(selector).checked);
    return { scene, values: [body, pieces], onInterfaces, range, magnification, edges, seeThrough };
  }

  private update(): void {
    this.look = this.currentLook();
    this.redraw();
  }

  private fit(): void {
    const { scene, magnification } = this.look;
    if (this.solid) this.camera.look(0.6, 0.4);
    this.camera.fit(boxOf(scene.body.surface.positions, deformed(scene.body, magnification)), 0.92);
    this.redraw();
  }

  private redraw(): void {
    const draw = (density: number): void => {
      this.picture.draw(this.look, this.camera, density);
      drawOverlay(this.context, this.look, this.camera, this.fronts);
    };
    cancelAnimationFrame(this.pending);
    window.clearTimeout(this.settling);
    this.root.ariaBusy = "true";
    if (this.camera.width === 0) return;
    this.pending = requestAnimationFrame(() => {
      draw(1);
      this.settling = window.setTimeout(() => {
        draw(2);
        this.root.ariaBusy = "false";
      }, SETTLE_TIME);
    });
  }
}
