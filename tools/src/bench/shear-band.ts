import { curveErrors, type LoadCurve } from "@fissura/sda-embedded";
import type { Summary } from "@fissura/workflow";
import { cost, type Measurement, type Row, runCase } from "./measure";

const SIZES = [1, 0.5, 0.25];
const PANEL_LIMIT = 5773.5;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function solved(name: string, size?: number): Measurement & { curve: LoadCurve } {
  const run = runCase(`shear-band/sanchez-2006/${name}`, size ? [`mesh.polygon.size=${size}`] : []);
  const { steps }: Summary = JSON.parse(run.stdout);
  return { ...run, curve: steps.map((step) => [step.loadFactor, Math.abs(step.monitors.force)]) };
}

/** The study of error and cost of Sánchez and others (2006), against B-bar quadrilaterals of 0.25 m, and their panel. */
export function shearBands(): Row[] {
  const [bBar, mixed, plain] = ["bbarsd-n", "pgpsd-n", "stdsd-n"].map((name) =>
    SIZES.map((size) => solved(`slope-${name}`, size)),
  );
  const [mixedErrors, plainErrors] = [mixed, plain].map((runs) =>
    runs.map(({ curve }) => curveErrors(curve, bBar[SIZES.length - 1].curve)),
  );
  const below = (first: (typeof mixedErrors)[number], second: typeof first): boolean =>
    first.curve < second.curve && first.peak < second.peak;
  const shown = ({ curve, peak }: (typeof mixedErrors)[number]): string => `${percent(curve)}, ${percent(peak)}`;
  const slope = SIZES.map((size, k) => ({
    work: `Slope with a shear band, cells of ${size} m`,
    ours: `${cost(mixed[k])}; ${(mixed[k].seconds / bBar[k].seconds).toFixed(2)} times B-bar's time`,
    peer: "",
    outcome: `Errors of curve and peak: ${shown(mixedErrors[k])}; plain triangles ${shown(plainErrors[k])}`,
    target: k < 2 ? "Below plain triangles, and falling" : "Curve's error falling",
    met:
      k < 2
        ? below(mixedErrors[k], plainErrors[k]) && below(mixedErrors[1], mixedErrors[0])
        : mixedErrors[k].curve < mixedErrors[k - 1].curve,
  }));
  const panels = [solved("panel"), solved("panel-stdsd-n")];
  const [ours, locked] = panels.map(({ curve }) => Math.abs(Math.max(...curve.map(([, y]) => y)) / PANEL_LIMIT - 1));
  const panel = {
    work: "Cracked panel with a shear band, 1,372 tri3",
    ours: cost(panels[0]),
    peer: "",
    outcome: `Peak off the limit load by ${percent(ours)}; plain triangles ${percent(locked)}`,
    target: "10%, and below plain triangles",
    met: ours < 0.1 && ours < locked,
  };
  return [...slope, panel];
}
