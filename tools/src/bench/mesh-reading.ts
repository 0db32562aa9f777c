import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../workspace";
import { cost, type Measurement, measure, PYTHON, type Row, SCRATCH, sideBySide } from "./measure";

/** Each form's title, file name, and the arguments with which meshio writes it. */
const FORMS: readonly (readonly [string, string, string])[] = [
  ["Gmsh 4.1 text", "41.msh", "'gmsh', binary=False"],
  ["Gmsh 4.1 binary", "41-binary.msh", "'gmsh'"],
  ["Gmsh 2.2 text", "22.msh", "'gmsh22', binary=False"],
  ["Gmsh 2.2 binary", "22-binary.msh", "'gmsh22'"],
  ["Abaqus", "abaqus.inp", "'abaqus'"],
  ["MEDIT", "medit.mesh", "'medit'"],
  ["VTU text", "text.vtu", "'vtu', binary=False"],
  ["VTU base64", "base64.vtu", "'vtu', compression=None"],
  ["VTU zlib", "zlib.vtu", "'vtu'"],
];

/** Squares along each side, for 1,002,528 triangles and for a quarter of that. */
const [LARGE, SMALL] = [708, 354];

/** The nodes are shaken, so that coordinates have all their digits as in a real mesh. */
const WRITE = `
import sys, meshio, numpy as np
n = int(sys.argv[2])
node = np.arange((n + 1) ** 2).reshape(n + 1, n + 1)
a, b, c, d = (part.ravel() for part in (node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1]))
plane = np.c_[node.ravel() % (n + 1), node.ravel() // (n + 1)] + 0.1 * np.random.default_rng(0).random((node.size, 2))
mesh = meshio.Mesh(np.c_[plane / n, np.zeros(node.size)], [("triangle", np.c_[a, b, c, a, c, d].reshape(-1, 3))])
`;

const READ_WITH_MESHIO = `
import sys, time, meshio
started = time.perf_counter()
mesh = meshio.read(sys.argv[1], "gmsh" if sys.argv[1].endswith(".msh") else None)
print(len(mesh.cells[0].data), time.perf_counter() - started)
`;

const READ_WITH_FISSURA = `
import { readFileSync } from "node:fs";
import { readMesh } from "${pathToFileURL(join(ROOT, "packages/mesh-io/dist/index.js"))}";
const started = performance.now();
const { mesh } = readMesh(readFileSync(process.argv[1]), { fileName: process.argv[1] });
console.log(mesh.cellCodes.length + " " + (performance.now() - started) / 1000);
`;

/** A whole process, and the part of it that was spent reading. */
function read(command: readonly string[], file: string, side: number): Measurement & { readonly reading: number } {
  const measurement = measure([...command, file]);
  const [cells, reading] = measurement.stdout.split(" ").map(Number);
  if (cells !== 2 * side * side) throw new Error(`${command[0]} found ${cells} cells in ${file}.`);
  return { ...measurement, reading };
}

export function meshReading(): Row[] {
  const fissura = [process.execPath, "--input-type=module", "-e", READ_WITH_FISSURA];
  return FORMS.map(([title, name, options]) => {
    const [large, small] = [LARGE, SMALL].map((side) => {
      const file = join(SCRATCH, `${side}-${name}`);
      if (!existsSync(file))
        measure([PYTHON, "-c", `${WRITE}meshio.write(sys.argv[1], mesh, ${options})`, file, `${side}`]);
      return file;
    });
    const [ours, theirs, quarter] = sideBySide([
      () => read(fissura, large, LARGE),
      () => read([PYTHON, "-c", READ_WITH_MESHIO], large, LARGE),
      () => read(fissura, small, SMALL),
    ]);
    const [time, memory] = [ours.reading / quarter.reading, ours.megabytes / quarter.megabytes];
    return {
      work: `Read a million triangles, ${title}`,
      ours: `${cost(ours)} (reading ${ours.reading.toFixed(2)} s)`,
      peer: `meshio: ${cost(theirs)} (reading ${theirs.reading.toFixed(2)} s)`,
      outcome: `${(theirs.seconds / ours.seconds).toFixed(1)} times as fast; 4 times the cells take ${time.toFixed(1)} times the time and ${memory.toFixed(1)} the memory`,
      target: "faster, and linear",
      met: ours.seconds < theirs.seconds && Math.max(time, memory) < 5,
    };
  });
}
