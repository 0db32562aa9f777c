import type { Summary } from "@fissura/workflow";
import { cost, type Measurement, type Row, runCase } from "./measure";

const LOCAL = "--allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo".split(" ");

function onRanks(
  ranks: number,
  name: string,
  settings: readonly string[],
  method: string,
  petscOptions = "",
): Measurement {
  const launcher = ["env", `PETSC_OPTIONS=${petscOptions}`, "mpirun", ...LOCAL, "-np", String(ranks)];
  return runCase(name, [...settings, "expect=[]"], { cores: 2, launcher, options: ["--solver", `petsc:${method}`] });
}

function speedUp(work: string, name: string, settings: readonly string[], method: string, least: number): Row {
  const runs = [1, 2, 4].map((ranks) => onRanks(ranks, name, settings, method));
  const energies = runs.map(({ stdout }) => (JSON.parse(stdout) as Summary).steps.map(({ energy }) => energy.external));
  const gap = Math.max(
    ...energies.flatMap((own) => own.map((value, step) => Math.abs(value / energies[0][step] - 1) || 0)),
  );
  const ratio = runs[0].seconds / runs[1].seconds;
  return {
    work: `${work}, ${method}, on 1, 2 and 4 ranks`,
    ours: runs.map(cost).join("; "),
    peer: "",
    outcome: `2 ranks ${ratio.toFixed(2)} times as fast; results within ${gap.toExponential(0)}`,
    target: `${least} times, 1e-6, less memory a rank`,
    met: ratio >= least && gap < 1e-6 && runs.every(({ megabytes }, k) => k === 0 || megabytes < runs[k - 1].megabytes),
  };
}

/** Counts, and not times: they do not depend on how many cores there are. */
function counts(ranks: number): Row {
  const plate = ["mesh.rectangle.cells=[49, 113]", "growth.steps=0"];
  const [gamg, two, one] = ["gamg", "schwarz", "schwarz-one-level"].map((method) => {
    const { stdout } = onRanks(
      ranks,
      "crack-growth/wilson-1969/edge-crack-shear",
      plate,
      method,
      "-ksp_converged_reason -log_view",
    );
    const total = (label: string): number =>
      Number(new RegExp(`${label}[^:]*:(?:\\s+\\S+){3}\\s+(\\S+)`).exec(stdout)?.[1]);
    return {
      iterations: Number(/iterations (\d+)/.exec(stdout)?.[1]),
      messages: total("MPI Msg Count"),
      bytes: total("MPI Msg Len"),
    };
  });
  const shown = ({ iterations, messages, bytes }: typeof gamg): string =>
    `${iterations} iterations, ${messages.toLocaleString("en")} messages, ${(bytes / 2 ** 20).toFixed(1)} MB`;
  return {
    work: `Edge crack, 11,602 unknowns, on ${ranks} ranks (counts)`,
    ours: `gamg: ${shown(gamg)}. schwarz: ${shown(two)}`,
    peer: "",
    outcome: `${one.iterations} iterations without the coarse space`,
    target: "fewer with it",
    met: two.iterations < one.iterations,
  };
}

export function ranks(): Row[] {
  const block = ["mesh.box.cells=[14, 28, 14]", "loading.tolerance=1e-8"];
  const beam = ["mesh.rectangle.cells=[160, 40]", "loading.steps=12", "tls.advance=0.5", "loading.tolerance=1e-9"];
  return [
    speedUp("Plastic block", "inelastic-solid/mosler-2007/plastic-block", block, "mumps", 1.4),
    speedUp("Thick Level Set beam", "tls-damage/bernard-2012/bending-uniform", beam, "mumps", 1.3),
    ...[2, 4, 8, 16].map(counts),
  ];
}
