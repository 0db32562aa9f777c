import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Measurements, Objective } from "@fissura/inverse";
import { buildSolidModel, readTable, type Summary } from "@fissura/workflow";
import { ROOT } from "../workspace";
import { cost, type Measurement, type Row, runCase, sideBySide } from "./measure";

const SLAB = "inelastic-solid/mosler-2007/stretched-slab";
const LUMPS = "elastography/arnold-2010/two-lumps";
const MOST_ROUNDS = 9;

type Solved = Measurement & { readonly results: Readonly<Record<string, number>>; readonly summary: Summary };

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

/** Each solve starts from the undeformed body. */
function gradient(): Row {
  const fileName = join(ROOT, "apps/elastography/cases/arnold-2010/two-lumps.csv");
  const [xs, ys, values] = readTable(readFileSync(fileName), { fileName, columns: ["x", "y", "uy"] });
  const measurements: Measurements = {
    positions: Float64Array.from(xs.flatMap((x, k) => [x, ys[k]])),
    axes: new Int32Array(xs.length).fill(1),
    values: Float64Array.from(values),
    weights: new Float64Array(xs.length).fill(1),
  };
  const { model } = buildSolidModel(
    {
      model: "plane-strain",
      mesh: { rectangle: { size: [1, 1], cells: [32, 32], element: "tri6", pattern: "crossed" } },
      materials: [{ young: 2.96, poisson: 0.48 }],
      supports: [
        { on: "bottom", x: 0, y: 0 },
        { on: "top", x: 0, y: -0.05 },
      ],
      loads: [],
      monitors: {},
    },
    { readFile: () => new Uint8Array(0), warn: () => {} },
  );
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

/** The fewest rounds from 8 × 8 that match the paper's fixed mesh, in the error of the moduli and in the misfit. */
function inversions(): Row[] {
  const fixed = solved(LUMPS, "mesh.rectangle.cells=[20,20]", "inversion={rounds: 0}");
  const runs: Solved[] = [];
  return ["modulusError", "misfit"].map((error) => {
    const matches = ({ results }: Solved): boolean => results[error] <= fixed.results[error];
    while (!runs.some(matches) && runs.length < MOST_ROUNDS)
      runs.push(solved(LUMPS, `inversion.rounds=${runs.length + 1}`));
    const run = runs.find(matches) ?? runs[runs.length - 1];
    const share = run.seconds / fixed.seconds;
    return {
      work: `Elastography with clustering, at the ${error === "misfit" ? "misfit" : "modulus error"} of 1,600 fixed cells`,
      ours: cost(run),
      peer: `Fixed mesh: ${cost(fixed)}`,
      outcome: `${run.results[error].toPrecision(3)} against ${fixed.results[error].toPrecision(3)} after ${runs.indexOf(run) + 1} rounds, in ${(100 * share).toFixed(0)}% of the time`,
      target: "Half the time, and under 2 minutes",
      met: matches(run) && share <= 0.5 && run.seconds < 120,
    };
  });
}

/** Adaption by energy (Mosler, 2007), and the inversion that is built on it (Arnold and others, 2010). */
export function adaption(): Row[] {
  return [slab(), gradient(), ...inversions()];
}
