import { unpackBody, unpackFrame } from "../packing/frame-packer";
import type { PageData } from "../report/report";
import { addChart, COLORS } from "./chart-view";
import { find } from "./dom";
import { FieldView } from "./field-view";
import { addDrawing, addPathView } from "./path-view";
import { Player } from "./player";
import { Scene, type Shape, shapeOf } from "./scene";

export interface PackedFrames {
  readonly body: Uint8Array;
  frame(index: number): Uint8Array;
}

/** The picture, its step slider and the curves, tied together. It can be shown again as a run goes on. */
export class ResultView {
  /** Called with the step of each frame that is shown. */
  onStep?: (step: number) => void;
  private shape?: Shape;
  private view?: { readonly fields: FieldView; readonly names: string };
  private player?: Player;
  private fronts: Parameters<FieldView["show"]>[1] = [];

  constructor(
    private readonly fieldArea: HTMLElement | null,
    private readonly chartArea: HTMLElement,
  ) {}

  /** Every call must give the same body. The camera and the chosen field stay as they are. */
  show({ charts, frames, paths, drawing: path, drawings = [] }: PageData, packed?: PackedFrames): void {
    const { fieldArea, chartArea } = this;
    const markers: ((step: number) => void)[] = [];
    this.player?.pause();
    chartArea.replaceChildren();
    if (fieldArea && packed && frames.length > 0) {
      this.shape ??= shapeOf(unpackBody(packed.body));
      const { shape } = this;
      const unpack = (frame: number): Scene => new Scene(shape, unpackFrame(packed.frame(frame), shape.mesh));
      const last = unpack(frames.length - 1);
      const sceneAt = (frame: number): Scene => (frame === frames.length - 1 ? last : unpack(frame));
      const names =
        [...last.body.fields, ...(last.interfaces?.fields ?? [])].map(({ name }) => name).join() +
        (last.cracks.length > 0);
      if (this.view?.names !== names) this.view = { fields: new FieldView(fieldArea, last), names };
      const { fields } = this.view;
      if (shape.mesh.dimension === 2 && frames.length > 1) addPathView(chartArea, sceneAt(0), last, paths);
      this.player = new Player(find(fieldArea, ".player"), frames, (frame) => {
        this.fronts = frames.slice(0, frame + 1).map(({ fronts }) => fronts ?? []);
        fields.show(sceneAt(frame), this.fronts);
        for (const mark of markers) mark(frames[frame].step);
        this.onStep?.(frames[frame].step);
      });
    }
    markers.push(...charts.map((chart) => addChart(chartArea, chart, (step) => this.player?.seek(step))));
    for (const drawing of path ? [path, ...drawings] : drawings) {
      addDrawing(
        chartArea,
        drawing.outline,
        drawing.layers.map((layer, k) => ({ ...layer, color: COLORS[k % COLORS.length] })),
        drawing.title,
      );
      chartArea.firstElementChild?.after(chartArea.lastElementChild ?? "");
    }
    this.player?.seek(frames[frames.length - 1].step);
  }

  /** Draws another body in place of the present frame, such as a clipped one, until the step changes. */
  substitute(body: Uint8Array, frame: Uint8Array): void {
    const shape = shapeOf(unpackBody(body));
    this.view?.fields.show(new Scene(shape, unpackFrame(frame, shape.mesh)), this.fronts);
  }

  seek(step: number): void {
    this.player?.seek(step);
  }
}
