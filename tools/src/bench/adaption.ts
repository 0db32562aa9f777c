import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { SolidModel } from "@fissura/fe-core";
import { type InversionOptions, invertModuli, type Measurements, modulusError, Objective } from "@fissura/inverse";
import { buildSolidModel, readTable, type Summary } from "@fissura/workflow";
import { ROOT } from "../workspace";
import { cost, type Measurement, type Row, runCase, sideBySide } from "./measure";

const SLAB = "inelastic-solid/mosler-2007/stretched-slab";
const MOST_ROUNDS = 9;

type Solved = Measurement & { readonly results: Readonly<Record<string, number>>; readonly summary: Summary };

type Inverted = { readonly seconds: number; readonly misfit: number; readonly error: number };

function solved(name: string, ...settings: string[]): Solved {
  const run = runCase(name, ["expect=[]", ...settings]);
  const summary: Summary = JSON.parse(run.stdout);
  return { ...run, summary, results: summary.results ?? {} };
}

function slab(): Row {
  const uniform = solved(SLAB, "mesh.box.cells=[16,16,4]", "adaption={method: none}");
  const adapted = solved(SLAB, "adaption={method: h, rounds: 20, mostNodes: 360}");
  const reached = adapted.summary.steps.find(
    ({ monitors }, step) => step > 0 && monitors.potential <= uniform.results.potential,
  );
  const nodes = reached?.monitors.nodes ?? Number.POSITIVE_INFINITY;
  return {
    work: "Stretched slab, h-adaption of tet4",
    ours: cost(adapted),
    peer: "",
    outcome: `${nodes} nodes reach the energy of ${uniform.results.nodes} uniform ones, ${uniform.results.potential.toFixed(3)}`,
    target: "A quarter of the nodes",
    met: nodes <= uniform.results.nodes / 4,
  };
}

function lumpMeasurements(): Measurements {
  const fileName = join(ROOT, "apps/elastography/cases/arnold-2010/two-lumps.csv");
  const [xs, ys, values] = readTable(readFileSync(fileName), { fileName, columns: ["x", "y", "uy"] });
  return {
    positions: Float64Array.from(xs.flatMap((x, k) => [x, ys[k]])),
    axes: new Int32Array(xs.length).fill(1),
    values: Float64Array.from(values),
    weights: new Float64Array(xs.length).fill(1),
  };
}

function lumps([x, y]: readonly number[]): number {
  return Math.hypot(x - 0.35, y - 0.6) < 0.15 ? 5 : Math.hypot(x - 0.7, y - 0.3) < 0.1 ? 3 : 1;
}

function block(cells: number): SolidModel {
  return buildSolidModel(
    {
      model: "plane-strain",
      mesh: { rectangle: { size: [1, 1], cells: [cells, cells], element: "tri6", pattern: "crossed" } },
      materials: [{ young: 2.96, poisson: 0.48 }],
      supports: [
        { on: "bottom", x: 0, y: 0 },
        { on: "top", x: 0, y: -0.05 },
      ],
      loads: [],
      monitors: {},
    },
    { readFile: () => new Uint8Array(0), warn: () => {} },
  ).model;
}

/** Each solve starts from the undeformed body. */
function gradient(measurements: Measurements): Row {
  const model = block(32);
  const timed = (slopes?: Float64Array) => (): { seconds: number } => {
    const objective = new Objective(model, measurements);
    const started = performance.now();
    objective.evaluate(objective.forward.references, slopes);
    return { seconds: (performance.now() - started) / 1000 };
  };
  const [plain, both] = sideBySide([timed(), timed(new Float64Array(model.body.cellCount))], 5);
  return {
    work: "Elastography: misfit and gradient on 4,096 cells",
    ours: `${both.seconds.toFixed(2)} s`,
    peer: "",
    outcome: `${(both.seconds / plain.seconds).toFixed(2)} forward solves, its own included`,
    target: "1.5",
    met: both.seconds <= 1.5 * plain.seconds,
  };
}

/**
 * From 8 × 8, adaption goes on until its moduli are as good as those of a fixed 20 × 20 mesh. The paper's section 6 asks
 * more: the misfit must be as small too. The times are those of the inversions alone.
 */
function inversions(measurements: Measurements): Row[] {
  const invert = (cells: number, options: InversionOptions, enough = 0): Inverted => {
    const rounds = invertModuli(block(cells), measurements, options);
    let found: Inverted = { seconds: 0, misfit: 1, error: Number.POSITIVE_INFINITY };
    let started = performance.now();
    for (const round of rounds) {
      const seconds = found.seconds + (performance.now() - started) / 1000;
      found = { seconds, misfit: round.misfits[round.misfits.length - 1], error: modulusError(round, lumps) };
      if (found.error <= enough) break;
      started = performance.now();
    }
    return found;
  };
  const goal = invert(20, {});
  const adaptive: InversionOptions = { rounds: MOST_ROUNDS, clusters: 30 };
  const [fixed, ...runs] = sideBySide([
    () => invert(20, {}),
    () => invert(8, adaptive, goal.error),
    () => invert(8, { ...adaptive, share: 0.25, tolerance: goal.misfit, indicator: "misfit" }),
  ]);
  return runs.map(({ seconds, misfit, error }, run) => ({
    work: `Elastography with clustering, to the ${["modulus error", "misfit too (`indicator: misfit`)"][run]} of 1,600 fixed cells`,
    ours: `${seconds.toFixed(2)} s`,
    peer: `Fixed mesh: ${fixed.seconds.toFixed(2)} s`,
    outcome: `Misfit ${misfit.toPrecision(3)} against ${fixed.misfit.toPrecision(3)}, modulus error ${error.toFixed(3)} against ${fixed.error.toFixed(3)}, in ${((100 * seconds) / fixed.seconds).toFixed(0)}% of the time`,
    target: "Half the time, and under 2 minutes",
    met: (run === 0 || misfit <= fixed.misfit) && error <= fixed.error && seconds <= Math.min(fixed.seconds / 2, 120),
  }));
}

/** Adaption by energy (Mosler, 2007), and the inversion that is built on it (Arnold and others, 2010). */
export function adaption(): Row[] {
  const measurements = lumpMeasurements();
  return [slab(), gradient(measurements), ...inversions(measurements)];
}
