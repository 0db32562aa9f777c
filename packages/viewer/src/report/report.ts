export type Polyline = readonly (readonly number[])[];

export interface ReportSeries {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The step of each point, which ties the curve to the step slider. */
  readonly steps?: readonly number[];
  /** Drawn in grey, under the others. */
  readonly measured?: boolean;
}

export interface ReportChart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly ReportSeries[];
}

export interface ReportCheck {
  readonly name: string;
  readonly value: number | null;
  readonly expected: number;
  readonly tolerance: number | string;
  readonly source: string;
  readonly passed: boolean;
  readonly problem?: string;
}

export interface ReportFrame {
  readonly step: number;
  /** Shown beside the slider, such as "load factor 0.3". */
  readonly caption?: string;
  /** The points of each crack front; in 2D, one tip each. */
  readonly fronts?: readonly Polyline[];
  /** From `FramePacker.packFrame`. */
  readonly packed: Uint8Array;
}

/** Lines drawn to scale over the outline of a plane body. */
export interface ReportDrawing {
  /** Without one it is a crack path, and the view closes in on the layers. */
  readonly title?: string;
  readonly outline: readonly Polyline[];
  readonly layers: readonly { readonly label: string; readonly lines: readonly Polyline[] }[];
}

export interface ReportTable {
  readonly title: string;
  readonly headings: readonly string[];
  /** A `link` leads from the row's first cell to a file beside the report. */
  readonly rows: readonly { readonly cells: readonly (string | number | undefined)[]; readonly link?: string }[];
}

/** Everything that a report shows. All text is shown as text, never as markup. */
export interface Report {
  readonly title: string;
  readonly subtitle?: string;
  readonly description?: string;
  readonly status: "completed" | "stopped";
  readonly reason?: string;
  readonly fix?: string;
  readonly headlines?: readonly { readonly label: string; readonly value: string; readonly note?: string }[];
  readonly warnings?: readonly string[];
  readonly checks?: readonly ReportCheck[];
  readonly charts?: readonly ReportChart[];
  /** From `FramePacker.packBody`. */
  readonly body?: Uint8Array;
  readonly frames?: readonly ReportFrame[];
  /** The final cracks of a plane body, which may reach beyond those of the last frame. */
  readonly paths?: readonly Polyline[];
  /** Crack paths, in a report that has no frames. */
  readonly drawing?: ReportDrawing;
  /** Further drawings, each with a title. */
  readonly drawings?: readonly ReportDrawing[];
  readonly table?: ReportTable;
  /** The input, shown folded at the end. */
  readonly caseText?: string;
}

/** What the page's script gets as JSON. The packed body and frames follow it, one line of base64 each. */
export interface PageData {
  readonly charts: readonly ReportChart[];
  readonly frames: readonly Omit<ReportFrame, "packed">[];
  readonly paths?: readonly Polyline[];
  readonly drawing?: ReportDrawing;
  readonly drawings?: readonly ReportDrawing[];
}
