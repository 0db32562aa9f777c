import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../workspace";
import { cost, measure, type Row, sideBySide } from "./measure";

/** u = eˣ cos y in the unit square, given on its sides and by its flux on a lattice of holes. */
const SOLVE = `
import { pointsOn, solveLaplace } from "${pathToFileURL(join(ROOT, "packages/bem-mode-iii/dist/index.js"))}";
const [solver, elements, across] = [process.argv[1], Number(process.argv[2]), Number(process.argv[3])];
const value = ([x, y]) => Math.exp(x) * Math.cos(y);
const flux = ([x, y], [nx, ny]) => Math.exp(x) * (nx * Math.cos(y) - ny * Math.sin(y));
const holes = Array.from({ length: across ** 2 }, (_, k) => {
  const center = [k % across, Math.floor(k / across)].map((index) => (index + 0.5) / across);
  return { points: pointsOn({ circle: { center, radius: 0.3 / across } }, (0.8 * elements) / across ** 2), condition: { flux } };
});
const outline = { points: pointsOn({ polygon: [[0, 0], [1, 0], [1, 1], [0, 1]] }, 0.2 * elements), condition: { value } };
const started = performance.now();
const solution = solveLaplace({ outline, holes, solver });
const seconds = (performance.now() - started) / 1000;
const error = solution.holes.flat().reduce((most, own) => Math.max(most, Math.abs(own.value[0] - value(own.ends[0]))), 0);
console.log(JSON.stringify({ seconds, error }));
`;

function solve(...problem: string[]): { seconds: number; megabytes: number; error: number } {
  const { stdout, megabytes } = measure([process.execPath, "--input-type=module", "-e", SOLVE, ...problem]);
  return { ...JSON.parse(stdout), megabytes };
}

export function boundaryElements(): Row[] {
  const [dense] = sideBySide([() => solve("dense", "2000", "2")]);
  const fast = solve("multipole", "50000", "10");
  const row = (work: string, run: typeof fast, target: string, met: boolean): Row => ({
    work,
    ours: cost(run),
    peer: "none",
    outcome: `error ${run.error.toExponential(1)}`,
    target,
    met,
  });
  return [
    row("2,000 boundary elements, dense", dense, "1.5 s", dense.seconds < 1.5),
    row(
      "50,000 boundary elements, multipole",
      fast,
      "60 s, 2 GB, 1e-6",
      fast.seconds < 60 && fast.megabytes < 2048 && fast.error < 1e-6,
    ),
  ];
}
