export { FramePacker, type ViewFrame } from "./packing/frame-packer";
export { renderReport } from "./report/render-report";
export type { Report, ReportChart, ReportFrame } from "./report/report";
