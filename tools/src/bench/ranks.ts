import type { Summary } from "@fissura/workflow";
import { cost, type Measurement, type Row, runCase, sideBySide } from "./measure";
import { PLATES } from "./ranks-cases";

const LOCAL = "--allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo".split(" ");
const CORES = 2;
const PHASES = ["equilibrium", "cutting", "nonLocal", "nucleation"];

/** Only the first and last fields are written. */
const QUIET = ["expect=[]", "output.every=1000"];

type Timed = Measurement & { readonly summary: Summary };

function launch(ranks: number, name: string, settings: readonly string[], solver: string, options = ""): Measurement {
  // A rank that waits must give way if it shares its core.
  const waiting = ["--mca", "mpi_yield_when_idle", ranks > CORES ? "1" : "0"];
  const launcher = ["env", `PETSC_OPTIONS=${options}`, "mpirun", ...LOCAL, ...waiting, "-np", String(ranks)];
  return runCase(name, [...settings, ...QUIET], { cores: CORES, launcher, options: ["--solver", solver] });
}

function withSummary(run: Measurement): Timed {
  return { ...run, summary: JSON.parse(run.stdout) };
}

function alone(name: string, settings: readonly string[]): Timed {
  return withSummary(runCase(name, [...settings, ...QUIET], { options: ["--solver", "direct", "--threads", "1"] }));
}

function curveOf({ summary }: Timed): number[] {
  return summary.steps.flatMap(({ loadFactor, monitors, energy }) => [
    loadFactor,
    ...Object.values(monitors),
    energy.stored,
  ]);
}

function peakOf({ summary }: Timed): number[] {
  return [Math.max(...summary.steps.map(({ monitors }) => monitors.force))];
}

/** The greatest relative difference. A run with other steps is infinitely far off. */
function gapOf(reference: Timed, runs: readonly Timed[], valuesOf: (run: Timed) => number[]): number {
  const expected = valuesOf(reference);
  const gaps = runs
    .map(valuesOf)
    .flatMap((own) =>
      own.length === expected.length
        ? own.map((value, k) => (value === expected[k] ? 0 : Math.abs(value / expected[k] - 1)))
        : Number.POSITIVE_INFINITY,
    );
  return Math.max(...gaps);
}

function speedUp(work: string, name: string, settings: readonly string[], solver: string): { row: Row; runs: Timed[] } {
  const on = (ranks: number): Timed => withSummary(launch(ranks, name, settings, solver));
  const runs = [...sideBySide([() => on(1), () => on(2)]), on(4)];
  const direct = alone(name, settings);
  const gap = gapOf(direct, runs, curveOf);
  const ratio = runs[0].seconds / runs[1].seconds;
  const falls = runs.every(({ megabytes }, k) => k === 0 || megabytes < runs[k - 1].megabytes);
  const row = {
    work: `${work}, ${direct.summary.unknowns.toLocaleString("en")} unknowns, \`${solver}\` on 1, 2 and 4 ranks`,
    ours: `${cost(runs[0])}; ${cost(runs[1])}; ${runs[2].megabytes.toFixed(0)} MB (largest rank)`,
    peer: `Our direct solver, one thread: ${cost(direct)}`,
    outcome: `2 ranks ${ratio.toFixed(2)} times as fast as one; results within ${gap.toExponential(0)}`,
    target: "1.4 times, 1e-6, less memory a rank",
    met: ratio >= 1.4 && gap < 1e-6 && falls,
  };
  return { row, runs };
}

function phaseTimes([one, two]: readonly Timed[]): Row {
  const secondsOf = ({ summary }: Timed, phase: string): number => Number(summary.results?.[`${phase}Seconds`]);
  const shown = (phase: string): string =>
    `${phase.replace("L", "-l")} ${[one, two].map((run) => secondsOf(run, phase).toFixed(2)).join(" and ")} s`;
  const ratio = secondsOf(one, "equilibrium") / secondsOf(two, "equilibrium");
  return {
    work: "The phases of that beam on 1 and 2 ranks",
    ours: PHASES.map(shown).join("; "),
    peer: "",
    outcome: `Equilibrium ${ratio.toFixed(2)} times as fast`,
    target: "1.3 times",
    met: ratio >= 1.3,
  };
}

/** The Thick Level Set on subdomains, with the solver of Mororó (2023), against one process with the direct solver. */
function agreement(kind: keyof typeof PLATES, counts: readonly number[]): Row {
  const name = "tls-damage/bernard-2012/bar";
  const settings = Object.entries(PLATES[kind]).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const direct = alone(name, settings);
  const runs = counts.map((ranks) => withSummary(launch(ranks, name, settings, "petsc:schwarz")));
  const [curve, peak] = [curveOf, peakOf].map((valuesOf) => gapOf(direct, runs, valuesOf));
  const same = runs.every(({ summary }) => summary.unknowns === direct.summary.unknowns);
  return {
    work: `Thick Level Set plate, ${kind}, ${direct.summary.steps.length - 1} steps, on ${counts.join(", ")} subdomains`,
    ours: `${same ? "The same" : "Other"} unknowns as in one process`,
    peer: "",
    outcome: `Peak within ${peak.toExponential(0)}, every step within ${curve.toExponential(0)}`,
    target: kind === "elastic" ? "1e-6 at every step" : "2% at the peak",
    met: kind === "elastic" ? same && curve < 1e-6 : peak < 0.02,
  };
}

/** Of one solve, from PETSc's own log. These are counts, and not times: they do not depend on how many cores there are. */
function countsOf(ranks: number, method: string): { iterations: number; shown: string } {
  const plate = ["mesh.rectangle.cells=[49, 113]", "growth.steps=0"];
  const name = "crack-growth/wilson-1969/edge-crack-shear";
  const { stdout } = launch(ranks, name, plate, `petsc:${method}`, "-ksp_converged_reason -log_view");
  const total = (label: string): number =>
    Number(new RegExp(`${label}[^:]*:(?:\\s+\\S+){3}\\s+(\\S+)`).exec(stdout)?.[1]);
  const iterations = Number(/iterations (\d+)/.exec(stdout)?.[1]);
  const [messages, bytes] = [total("MPI Msg Count"), total("MPI Msg Len")];
  if (!(iterations + messages + bytes > 0)) throw new Error(`PETSc's log has no counts.\n${stdout}`);
  const volume = `${messages.toLocaleString("en")} messages, ${(bytes / 2 ** 20).toFixed(1)} MB`;
  return { iterations, shown: `${method}: ${iterations} iterations, ${volume}` };
}

function counts(): Row[] {
  const sizes = [2, 4, 16];
  const [gamg, schwarz] = ["gamg", "schwarz"].map((method) => sizes.map((ranks) => countsOf(ranks, method)));
  const oneLevel = countsOf(16, "schwarz-one-level");
  const rows = sizes.map((ranks, k) => ({
    work: `Edge crack, 49 × 113 cells, on ${ranks} ranks (counts, not times)`,
    ours: `${gamg[k].shown}. ${schwarz[k].shown}`,
    peer: "",
    outcome: `gamg takes ${(gamg[k].iterations / gamg[0].iterations).toFixed(2)} times its iterations on 2 ranks`,
    target: "at most 1.5 times",
    met: gamg[k].iterations <= 1.5 * gamg[0].iterations,
  }));
  const coarse = {
    work: "The same on 16 ranks without the coarse space (counts, not times)",
    ours: oneLevel.shown,
    peer: "",
    outcome: `${schwarz[2].iterations} iterations with it`,
    target: "fewer with it",
    met: schwarz[2].iterations < oneLevel.iterations,
  };
  return [...rows, coarse];
}

export function ranks(): Row[] {
  const blocks = [14, 20].map((cells) =>
    speedUp(
      "Plastic block",
      "inelastic-solid/mosler-2007/plastic-block",
      [`mesh.box.cells=[${cells}, ${2 * cells}, ${cells}]`, "loading={ to: [0.6], steps: 6, tolerance: 1e-8 }"],
      "petsc",
    ),
  );
  const beam = [
    "mesh.rectangle.cells=[160, 40]",
    "loading={ steps: 20, tolerance: 1e-9 }",
    "tls.advance=0.5",
    "tls.timings=true",
  ];
  const beams = ["petsc", "petsc:mumps"].map((solver) =>
    speedUp("Thick Level Set beam", "tls-damage/bernard-2012/bending-uniform", beam, solver),
  );
  return [
    ...blocks.map(({ row }) => row),
    ...beams.flatMap(({ row, runs }) => [row, phaseTimes(runs)]),
    ...(["elastic", "plastic", "cohesive"] as const).map((kind) => agreement(kind, [1, 2, 4, 8])),
    agreement("plastic and cohesive", [4]),
    ...counts(),
  ];
}
