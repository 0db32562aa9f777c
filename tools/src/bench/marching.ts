import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../workspace";
import { measure, PYTHON, peer, type Row, sideBySide } from "./measure";

/** The processor time of the call alone, and its largest error. */
interface March {
  readonly seconds: number;
  readonly maxError: number;
}

const built = (name: string): URL => pathToFileURL(join(ROOT, "packages", name, "dist/index.js"));

/** The peer's problem: the distance to a sphere of radius 0.5 in [-1, 1]^d, from its squared form. */
const MARCH = `
import { sampleField, signedDistance } from "${built("levelset")}";
import { boxMesh, createBody } from "${built("mesh")}";
const [kind, n] = [process.argv[1], Number(process.argv[2])];
const each = (value) => Array(Number(kind) || 3).fill(value);
const domain = kind === "tetrahedra"
  ? createBody(boxMesh({ size: each(2), origin: each(-1), cells: each(n) }))
  : { shape: each(n), spacing: each(2 / (n - 1)), origin: each(-1) };
const levels = sampleField(domain, (p) => p[0] ** 2 + p[1] ** 2 + (p[2] ?? 0) ** 2 - 0.25);
const started = process.cpuUsage();
const distance = signedDistance(domain, levels);
const { user, system } = process.cpuUsage(started);
const maxError = distance.reduce((most, d, k) => Math.max(most, Math.abs(d - Math.sqrt(levels[k] + 0.25) + 0.5)), 0);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, maxError }));
`;

function run(...command: string[]): March {
  return JSON.parse(measure(command).stdout);
}

function ours(...problem: string[]): March {
  return run(process.execPath, "--input-type=module", "-e", MARCH, ...problem);
}

function shown({ seconds, maxError }: March): string {
  return `${seconds.toFixed(2)} s, error ${maxError.toExponential(1)}`;
}

export function marching(): Row[] {
  const grids = [
    ["2", "2001"],
    ["3", "161"],
  ].map((problem): Row => {
    const [fissura, scikit] = sideBySide([
      () => ours(...problem),
      () => run(PYTHON, peer("skfmm_distance.py"), ...problem),
    ]);
    return {
      work: `Distance on a grid of ${problem[1]}^${problem[0]} nodes`,
      ours: shown(fissura),
      peer: `scikit-fmm ${shown(scikit)}`,
      outcome: `${(scikit.seconds / fissura.seconds).toFixed(1)} times as fast`,
      target: "1.5 times, with no greater error",
      met: 1.5 * fissura.seconds <= scikit.seconds && fissura.maxError <= scikit.maxError,
    };
  });
  const cells = 56;
  const [mesh] = sideBySide([() => ours("tetrahedra", `${cells}`)]);
  const inCells = (mesh.maxError * cells) / 2;
  return [
    ...grids,
    {
      work: `Distance on ${(6 * cells ** 3).toLocaleString("en")} tetrahedra`,
      ours: shown(mesh),
      peer: "none",
      outcome: `within ${inCells.toFixed(2)} of a cell`,
      target: "under 5 s, within a cell",
      met: mesh.seconds < 5 && inCells < 1,
    },
  ];
}
