import type { FrontPoint, StepRecord } from "../analysis";
import { childOf } from "../case/paths";
import { monitorsOf, type PreparedCase } from "../case/prepare-case";
import { type FrontHistory, frontHistories, monitorNames } from "./fronts";
import type { Summary } from "./summary";

export interface Series {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The step of each point. */
  readonly steps?: readonly number[];
  readonly measured?: boolean;
}

export interface Chart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
}

const LABELS = new Map([
  ["loadFactor", "Load factor"],
  ["time", "Time"],
  ["cycles", "Cycles"],
  ["extension", "Crack extension"],
  ["step", "Step"],
]);
type Drawn = Pick<PreparedCase, "parsed" | "measured"> & Partial<Pick<PreparedCase, "analysis">>;

const MODES = ["KI", "KII", "KIII"] as const;
const MOST_PAIRS = 6;

/** The curves of a run, as plain numbers for a viewer to draw. */
export function chartsOf(summary: Summary, prepared: Drawn): Chart[] {
  const { steps } = summary;
  const drawable = ({ series }: Chart): boolean => series.some(({ x }) => x.length > 1);
  const own = prepared.analysis?.charts?.(summary);
  if (own) {
    const measured = monitorCharts(steps, "step", prepared).filter(({ series }) => series[0].measured);
    return [...measured, ...own].filter(drawable);
  }
  const fronts = frontHistories(steps);
  const varies = (name: string): boolean => new Set(quantity(steps, name)).size > 1;
  const driver = steps[0]?.time === undefined ? (["loadFactor", "extension"].find(varies) ?? "step") : "time";
  // Past a peak the load factor turns back, and energies drawn against it would fold over themselves.
  const turnsBack = steps.some(({ loadFactor }, step) => loadFactor < steps[step - 1]?.loadFactor);
  const course = turnsBack && driver !== "time" ? "step" : driver;
  const energies = (["external", "stored", "kinetic", "dissipated"] as const)
    .map((kind) => ({ ...against(steps, course), label: kind, y: steps.map(({ energy }) => energy[kind] ?? 0) }))
    .filter(({ y }) => y.some((value) => value !== 0));
  return [
    ...frontCharts(fronts, steps),
    ...monitorCharts(steps, driver, prepared),
    { title: "Energy", xLabel: labelOf(course), yLabel: "Energy", series: energies },
  ].filter(drawable);
}

function labelOf(name: string): string {
  return LABELS.get(name) ?? name;
}

/** A monitor, or else one of the quantities that every step has. The extension is that of the longest front so far. */
function quantity(steps: readonly StepRecord[], name: string): number[] {
  let extension = 0;
  return steps.map(({ monitors, loadFactor, time, cycles, fronts }, step) => {
    for (const front of fronts) extension = Math.max(extension, front.extension);
    return Number(childOf(monitors, name) ?? childOf({ loadFactor, time, cycles, extension, step }, name) ?? 0);
  });
}

function against(steps: readonly StepRecord[], name: string): Pick<Series, "x" | "steps"> {
  return { x: quantity(steps, name), steps: steps.map((_, step) => step) };
}

function frontCharts(fronts: readonly FrontHistory[], steps: readonly StepRecord[]): Chart[] {
  const named = (...words: string[]): string => words.filter(Boolean).join(", ");
  const modesOf = (points: readonly FrontPoint[]): (typeof MODES)[number][] =>
    MODES.filter((mode) => points.some((point) => point[mode] !== 0));
  const growth = fronts.flatMap(({ label, states }) =>
    modesOf(states.map(({ point }) => point)).map((mode) => ({
      label: named(mode, label),
      x: states.map(({ front }) => front.extension),
      y: states.map(({ point }) => point[mode]),
      steps: states.map(({ step }) => step),
    })),
  );
  const life = fronts.map(({ label, states }) => ({
    label: label || "extension",
    x: states.map(({ step }) => steps[step].cycles),
    y: states.map(({ front }) => front.extension),
    steps: states.map(({ step }) => step),
  }));
  const along = fronts.flatMap(({ label, states }) =>
    [...new Set([states[0], states[states.length - 1]])].flatMap(({ step, front: { points } }) => {
      let length = 0;
      const x = points.map(({ at }, index) => {
        length += Math.hypot(...at.map((value, axis) => value - points[Math.max(index - 1, 0)].at[axis]));
        return length;
      });
      return modesOf(points).map((mode) => ({
        label: named(mode, label, states.length > 1 ? `step ${step}` : ""),
        x,
        y: points.map((point) => point[mode]),
      }));
    }),
  );
  const hasCycles = steps.some(({ cycles }) => cycles > 0);
  return [
    { title: "Stress intensity factors", xLabel: "Crack extension", yLabel: "K", series: growth },
    { title: "Fatigue crack growth", xLabel: "Cycles", yLabel: "Crack extension", series: hasCycles ? life : [] },
    { title: "K along the front", xLabel: "Distance along the front", yLabel: "K", series: along },
  ];
}

/** Measured pairs come first, then forces against displacements, then any monitor not yet shown against `driver`. */
function monitorCharts(steps: readonly StepRecord[], driver: string, { parsed, measured, analysis }: Drawn): Chart[] {
  const names = monitorNames(steps);
  const forces = names.filter((name) => childOf(monitorsOf(parsed)[name], "reaction") !== undefined);
  const internal = analysis?.quantities ?? [];
  const others = names.filter((name) => !forces.includes(name) && !internal.includes(name));
  const lengths = driver === "loadFactor" || driver === "time" ? others : [];
  const pairs = [
    ...measured.map(({ x, y }) => ({ x, y })),
    ...lengths.flatMap((x) => forces.map((y) => ({ x, y }))).slice(0, MOST_PAIRS),
    ...(steps.some(({ cycles }) => cycles > 0) ? internal.map((y) => ({ x: "cycles", y })) : []),
  ];
  for (const name of names) {
    if (driver === "time" || !pairs.some(({ x, y }) => x === name || y === name)) pairs.push({ x: driver, y: name });
  }
  return pairs
    .filter(({ x, y }, index) => pairs.findIndex((pair) => pair.x === x && pair.y === y) === index)
    .map(({ x, y }) => ({
      title: `${labelOf(y)} against ${LABELS.get(x)?.toLowerCase() ?? x}`,
      xLabel: labelOf(x),
      yLabel: labelOf(y),
      series: [
        ...measured
          .filter((curve) => curve.x === x && curve.y === y)
          .map(({ label, source, values }) => ({
            label: source ? `${label}: ${source}` : label,
            x: values[0],
            y: values[1],
            measured: true,
          })),
        { ...against(steps, x), label: "computed", y: quantity(steps, y) },
      ],
    }));
}
