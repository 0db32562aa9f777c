import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace";
import { measure, PYTHON, peer, type Row, SCRATCH, sideBySide } from "./measure";

interface Phases {
  readonly n: number;
  readonly analyze: number;
  readonly factor: number;
  readonly solve: number;
  readonly seconds: number;
}

/** Each process times its own three phases, so that reading the file does not count. */
function phases(command: readonly string[], cores = 1): Phases {
  const found: Phases = JSON.parse(measure(command, cores).stdout);
  return { ...found, seconds: found.analyze + found.factor + found.solve };
}

function shown({ analyze, factor, solve, seconds }: Phases): string {
  return `${[analyze, factor, solve].map((time) => time.toFixed(2)).join(" + ")} = ${seconds.toFixed(2)} s`;
}

function matrixFile(dimension: number, cells: number): string {
  const file = join(SCRATCH, `elasticity-${dimension}-${cells}.mtx`);
  if (!existsSync(file)) measure([PYTHON, peer("elasticity_matrix.py"), String(dimension), String(cells), file]);
  return file;
}

function solve(file: string, threads: number): Phases {
  return phases([process.execPath, join(ROOT, "tools/src/bench/solve-matrix.js"), file, String(threads)], threads);
}

export function threads(): Row[] {
  const file = matrixFile(3, 30);
  const [one, two] = sideBySide([() => solve(file, 1), () => solve(file, 2)], 5);
  const ratio = one.factor / two.factor;
  return [
    {
      work: "The factorisation of 86,490 unknowns in 3D, on two threads",
      ours: `${two.factor.toFixed(2)} s`,
      peer: `one thread: ${one.factor.toFixed(2)} s`,
      outcome: `${ratio.toFixed(2)} times as fast`,
      target: "1.6 times",
      met: ratio >= 1.6,
    },
  ];
}

export function sparseSolver(): Row[] {
  const cholmod = join(SCRATCH, "cholmod_solve");
  execFileSync("cc", ["-O2", "-I/usr/include/suitesparse", peer("cholmod_solve.c"), "-lcholmod", "-o", cholmod]);
  const problems = [
    { dimension: 2, cells: 400, limit: 1 },
    { dimension: 3, cells: 30, limit: 2 },
  ];
  return problems.map(({ dimension, cells, limit }) => {
    const file = matrixFile(dimension, cells);
    const [ours, theirs] = sideBySide([() => solve(file, 1), () => phases([cholmod, file])]);
    const ratio = ours.seconds / theirs.seconds;
    return {
      work: `Analyse + factor + solve, ${dimension}D elasticity, ${ours.n.toLocaleString("en")} unknowns`,
      ours: shown(ours),
      peer: `CHOLMOD: ${shown(theirs)}`,
      outcome: `${ratio.toFixed(2)} of its time`,
      target: `at most ${limit}`,
      met: ratio <= limit,
    };
  });
}
