import { fromBase64 } from "../packing/base64";
import { unpackBody, unpackFrame } from "../packing/frame-packer";
import type { PageData } from "../report/report";
import { addChart } from "./chart-view";
import { find } from "./dom";
import { FieldView } from "./field-view";
import { addPathView } from "./path-view";
import { Player } from "./player";
import { Scene, shapeOf } from "./scene";

const { charts, frames, paths }: PageData = JSON.parse(find(document, "#data").textContent ?? "");
const chartArea: HTMLElement = find(document, "#charts");
const markers: ((step: number) => void)[] = [];

function showFields(): Player {
  const [body, ...packed] = (find(document, "#packed").textContent ?? "").split("\n");
  const shape = shapeOf(unpackBody(fromBase64(body)));
  const unpack = (frame: number): Scene => new Scene(shape, unpackFrame(fromBase64(packed[frame]), shape.mesh));
  const last = unpack(frames.length - 1);
  const sceneAt = (frame: number): Scene => (frame === frames.length - 1 ? last : unpack(frame));
  const root = find(document, "#fields");
  const view = new FieldView(root, last);
  if (shape.mesh.dimension === 2 && frames.length > 1) addPathView(chartArea, sceneAt(0), last, paths);
  return new Player(find(root, ".player"), frames, (frame) => {
    view.show(
      sceneAt(frame),
      frames.slice(0, frame + 1).map(({ fronts }) => fronts ?? []),
    );
    for (const mark of markers) mark(frames[frame].step);
  });
}

const player: Player | undefined = frames.length > 0 ? showFields() : undefined;
markers.push(...charts.map((chart) => addChart(chartArea, chart, (step) => player?.seek(step))));
player?.seek(frames[frames.length - 1].step);
