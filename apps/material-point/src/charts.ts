import { COMPONENTS, stressesAlong } from "@fissura/variational-updates";
import type { Chart, StepRecord, Summary } from "@fissura/workflow";
import type { Fitting } from "./fitting";
import { isShown, monitorName, type PointTest } from "./streams";

type Series = Chart["series"][number];

const MOST_LOOPS = 7;

function seriesOf(
  label: string,
  steps: readonly StepRecord[],
  x: (step: StepRecord) => number,
  y: (step: StepRecord) => number,
): Series {
  return { label, x: steps.map(x), y: steps.map(y) };
}

/** Stress against strain, as loops in a cyclic test; then peak stresses, internal variables and energies in time. */
export function historyCharts(
  { steps }: Summary,
  { driven, stepsPerCycle }: PointTest,
  variables: readonly string[],
): Chart[] {
  const xLabel = stepsPerCycle ? "Cycles" : "Legs";
  const inTime = (label: string, y: (step: StepRecord) => number, chosen = steps): Series =>
    seriesOf(label, chosen, ({ loadFactor }) => loadFactor, y);
  const shown = [...new Set(steps.map(({ cycles }) => Math.ceil(cycles)))].filter(isShown);
  const loops = shown.filter((_, k) => k === 0 || k > shown.length - MOST_LOOPS);
  const ofComponents = driven.flatMap((k): Chart[] => {
    const [strain, stress] = (["strain", "stress"] as const).map(
      (kind) => (step: StepRecord) => step.monitors[monitorName(kind, k)],
    );
    const labels = { xLabel: `Strain ${COMPONENTS[k]}`, yLabel: `Stress ${COMPONENTS[k]}` };
    if (!stepsPerCycle)
      return [
        { title: `${labels.yLabel} against strain`, ...labels, series: [seriesOf("computed", steps, strain, stress)] },
      ];
    const loop = (cycle: number): Series =>
      seriesOf(
        `cycle ${cycle}`,
        steps.filter(({ cycles }) => cycles >= cycle - 1 && cycles <= cycle),
        strain,
        stress,
      );
    const peaks = (y: typeof stress): Series[] =>
      [0.25, 0.75].map((phase, turn) =>
        inTime(
          turn ? "second peak" : "first peak",
          y,
          steps.filter(({ cycles }) => cycles % 1 === phase),
        ),
      );
    return [
      { title: "Hysteresis loops", ...labels, series: loops.map(loop) },
      { title: "Stress at the peaks", xLabel, yLabel: labels.yLabel, series: peaks(stress) },
      { title: "Strain at the peaks", xLabel, yLabel: labels.xLabel, series: peaks(strain) },
    ];
  });
  const ofVariables = (title: string, pattern: RegExp): Chart => ({
    title,
    xLabel,
    yLabel: title,
    series: variables
      .filter((name) => pattern.test(name))
      .map((name) => inTime(name, ({ monitors }) => monitors[name])),
  });
  const energies = (["external", "stored", "dissipated"] as const).map((kind) =>
    inTime(kind, ({ energy }) => energy[kind]),
  );
  return [
    ...ofComponents,
    ofVariables("Damage", /damage/i),
    ofVariables("Equivalent plastic strain", /^plasticStrain$/),
    { title: "Energy", xLabel, yLabel: "Energy per unit volume", series: energies },
  ];
}

export function strainLifeChart({ steps }: Summary, measured?: Fitting["lives"]): Chart {
  const logarithmic = (label: string, lives: readonly number[], amplitudes: readonly number[]): Series => {
    const order = [...lives.keys()].sort((a, b) => amplitudes[a] - amplitudes[b]);
    return { label, x: order.map((k) => Math.log10(lives[k])), y: order.map((k) => Math.log10(amplitudes[k])) };
  };
  const failed = steps.filter(({ monitors }) => monitors.life !== undefined);
  const [lives, amplitudes] = ["life", "amplitude"].map((name) => failed.map(({ monitors }) => monitors[name]));
  return {
    title: "Strain-life curve",
    xLabel: "log₁₀ of the cycles to rupture",
    yLabel: "log₁₀ of the strain amplitude",
    series: [
      ...(measured ? [{ ...logarithmic("data of the fit", measured.lives, measured.amplitudes), measured: true }] : []),
      logarithmic("computed", lives, amplitudes),
    ],
  };
}

export function fitCharts({ results }: Summary, { curves, names, lawOf }: Fitting): Chart[] {
  if (!results) return [];
  const law = lawOf(names.map((name) => results[name]));
  return curves.map((curve, index) => ({
    title: `Calibration on curve ${index + 1}`,
    xLabel: `Strain ${curve.component}`,
    yLabel: `Stress ${curve.component}`,
    series: [
      { label: "data of the fit", x: curve.strain, y: curve.stress, measured: true },
      { label: "fitted", x: curve.strain, y: stressesAlong(law, curve) },
    ],
  }));
}
