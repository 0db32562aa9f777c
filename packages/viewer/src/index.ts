export { PAGE_STYLE } from "./generated/page";
export { FramePacker, type ViewFrame } from "./packing/frame-packer";
export { fill, find } from "./page/dom";
export { LiveReport } from "./page/live-report";
export { SketchView } from "./page/sketch-view";
export { html, type Markup } from "./report/markup";
export { renderReport } from "./report/render-report";
export type { Polyline, Report, ReportChart, ReportFrame } from "./report/report";
