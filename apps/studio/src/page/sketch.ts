import { formatNumber } from "@fissura/errors";
import { fill, find, html, SketchView } from "@fissura/viewer";
import type { Checked, Preview } from "../messages";
import { addCrack, cracksOf, type DrawnCrack, type Handle, movePoint, removeCrack } from "./case-edits";
import { COLORS, Marks } from "./marks";

type Point = readonly number[];

const NUDGES: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** In pixels. */
const [NUDGE, SHORTEST_CRACK] = [4, 8];
const HINTS = {
  plane: "Drag a point of a crack, or focus it and use the arrow keys. Delete removes its crack.",
  solid: "Drag to turn, Shift and drag to pan. Click, then scroll to zoom.",
  drawing: "Drag across the mesh to draw the crack. With the keyboard, Enter adds one in the middle.",
};

/** The preview of a case, in which plane cracks are drawn and dragged. Every change goes through the text. */
export class Sketch {
  private readonly view: SketchView;
  private readonly handles: HTMLElement;
  private readonly group: HTMLSelectElement;
  private readonly pencil: HTMLButtonElement;
  private preview?: Preview;
  private tips: Checked["tips"];
  private cracks: DrawnCrack[] = [];
  private stroke?: Point[];

  constructor(
    private readonly root: HTMLElement,
    private readonly edit: (change: (text: string) => string) => void,
  ) {
    this.handles = find(root, ".handles");
    this.group = find<HTMLSelectElement>(root, "select");
    this.pencil = find<HTMLButtonElement>(root, ".pencil");
    const screen = find(root, ".screen");
    this.view = new SketchView(screen, (context) => this.decorate(context));
    this.group.addEventListener("change", () => this.view.redraw());
    find(root, ".fit").addEventListener("click", () => this.view.fit());
    this.pencil.addEventListener("click", () => this.setDrawing(!this.drawing));
    this.listenForStrokes(screen);
  }

  get meshKey(): string {
    return this.preview?.key ?? "";
  }

  /** While a case has a fault, the last mesh stays. */
  show({ preview, tips, error }: Checked): void {
    this.preview = preview ?? (error && this.preview);
    this.tips = tips;
    this.root.hidden = !this.preview;
    if (preview?.packed) {
      this.view.show(preview.packed.body, preview.packed.frame);
      fill(this.group, html`<option>none</option>${preview.groups.map(({ name }) => html`<option>${name}</option>`)}`);
    }
    find(this.root, ".facts").textContent = this.preview?.facts ?? "";
    this.pencil.hidden = this.preview?.dimension !== 2;
    const shown = (value: number): string => formatNumber(value, 5);
    fill(
      find(this.root, ".tips"),
      html`${tips?.map(({ KI, KII }, tip) => html`<span>${tips.length > 1 && `Tip ${tip + 1}: `}K<sub>I</sub> <b>${shown(KI)}</b> K<sub>II</sub> <b>${shown(KII)}</b></span>`)}`,
    );
    this.setDrawing(this.drawing);
    this.view.redraw();
  }

  read(text: string): void {
    this.cracks = cracksOf(text) ?? this.cracks;
    this.view.redraw();
  }

  private get drawing(): boolean {
    return this.pencil.ariaPressed === "true";
  }

  private setDrawing(drawing: boolean): void {
    if (drawing && !this.drawing) this.view.canvas.focus();
    this.pencil.ariaPressed = String(drawing);
    this.root.classList.toggle("drawing", drawing);
    find(this.root, ".hint").textContent =
      HINTS[drawing ? "drawing" : this.preview?.dimension === 3 ? "solid" : "plane"];
  }

  private readonly project = ([x, y, z = 0]: Point): Point => [...this.view.camera.project([x, y, z])];

  /** Rounded to the digit that a pixel can tell. */
  private pointAt(x: number, y: number): Point {
    const { camera } = this.view;
    const unit = 10 ** Math.floor(Math.log10(camera.pixel));
    return camera.unproject(x, y).map((value) => Number((Math.round(value / unit) * unit).toPrecision(12)));
  }

  private pointUnder({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.view.canvas.getBoundingClientRect();
    return this.pointAt(clientX - left, clientY - top);
  }

  private listenForStrokes(screen: HTMLElement): void {
    const finish = (polyline?: readonly Point[]): void => {
      this.stroke = undefined;
      this.setDrawing(false);
      if (polyline) this.edit((text) => addCrack(text, polyline));
      this.view.redraw();
    };
    const begin = (event: PointerEvent): void => {
      if (!this.drawing) return;
      event.stopPropagation();
      screen.setPointerCapture(event.pointerId);
      this.stroke = [this.pointUnder(event), this.pointUnder(event)];
    };
    screen.addEventListener("pointerdown", begin, { capture: true });
    screen.addEventListener("pointermove", (event) => {
      if (!this.stroke) return;
      this.stroke[1] = this.pointUnder(event);
      this.view.redraw();
    });
    screen.addEventListener("pointerup", () => {
      if (!this.stroke) return;
      const [a, b] = this.stroke.map(this.project);
      if (Math.hypot(a[0] - b[0], a[1] - b[1]) >= SHORTEST_CRACK) finish(this.stroke);
      else this.stroke = undefined;
    });
    screen.addEventListener("keydown", ({ key }) => {
      const { width, height } = this.view.camera;
      if (this.drawing && key === "Escape") finish();
      if (this.drawing && key === "Enter")
        finish([-30, 30].map((offset) => this.pointAt(width / 2 + offset, height / 2 - 40)));
    });
  }

  private createHandle(index: number): HTMLElement {
    const button = document.createElement("button");
    const handle = (): Handle => this.cracks.flatMap(({ handles }) => handles)[index];
    const move = (to: Point): void => this.edit((text) => movePoint(text, handle().path, to));
    button.addEventListener("pointerdown", ({ pointerId }) => button.setPointerCapture(pointerId));
    button.addEventListener(
      "pointermove",
      (event) => button.hasPointerCapture(event.pointerId) && move(this.pointUnder(event)),
    );
    button.addEventListener("keydown", (event) => {
      const [x, y] = this.project(handle().at);
      const nudge = NUDGES[event.key]?.map((sign) => sign * NUDGE * (event.shiftKey ? 5 : 1));
      if (nudge) move(this.pointAt(x + nudge[0], y + nudge[1]));
      else if (event.key === "Delete" || event.key === "Backspace")
        this.edit((text) => removeCrack(text, Number(handle().path[1])));
      else return;
      event.preventDefault();
    });
    return this.handles.appendChild(button);
  }

  private decorate(context: CanvasRenderingContext2D): void {
    const { preview, cracks, tips = [], handles } = this;
    const marks = new Marks(context, this.project);
    marks.dots(preview?.groups[this.group.selectedIndex - 1]?.points ?? [], COLORS.group);
    for (const support of preview?.supports ?? []) marks.support(support);
    for (const load of preview?.loads ?? []) marks.load(load);
    for (const points of [...cracks.map((crack) => crack.points), this.stroke ?? []]) marks.line(points, COLORS.crack);
    Object.assign(context, { font: "600 13px system-ui, sans-serif", fillStyle: "#1b2333" });
    for (const [tip, { at }] of tips.length > 1 ? tips.entries() : []) {
      const [x, y] = this.project(at);
      context.fillText(String(tip + 1), x + 9, y - 9);
    }
    // The buttons last from one drawing to the next, so that the one in use keeps its focus.
    const all = cracks.flatMap((crack) => crack.handles);
    while (handles.children.length > all.length) handles.lastElementChild?.remove();
    all.forEach(({ at, path }, index) => {
      const button = (handles.children[index] as HTMLElement | undefined) ?? this.createHandle(index);
      const [x, y] = this.project(at);
      button.ariaLabel = `Crack ${Number(path[1]) + 1}, point at ${at.join(", ")}`;
      Object.assign(button.style, { left: `${x}px`, top: `${y}px` });
    });
  }
}
