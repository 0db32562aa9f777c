import type { Summary } from "@fissura/workflow";
import { cost, type Measurement, type Row, runCase } from "./measure";

const BOTH = { cores: 2 };

function plane(columns: number, rows: number): Measurement {
  const settings = [`mesh.rectangle.cells=[${columns}, ${rows}]`, "growth.steps=0", "expect=[]"];
  return runCase("crack-growth/wilson-1969/edge-crack-shear", settings, BOTH);
}

/** A penny crack large enough for a uniform mesh to resolve. */
function solid(cells: number, solver: string): Measurement {
  const crack = ["cracks[0].disc.radius=0.3", "cracks[0].disc.center=[0, 0, 0.01]", "refinement.frontSize=1"];
  const settings = [`mesh.box.cells=[${cells}, ${cells}, ${cells}]`, ...crack, "expect=[]"];
  return runCase("crack-growth/sneddon-1946/penny-crack", settings, { ...BOTH, options: ["--solver", solver] });
}

function rowsOf(name: string, small: Measurement, large: Measurement, seconds: number, megabytes?: number): Row[] {
  const [few, many] = [small, large].map(({ stdout }): Summary => JSON.parse(stdout));
  const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  return [
    {
      work: `${name}, ${many.unknowns.toLocaleString("en")} unknowns`,
      ours: cost(large),
      peer: "",
      outcome: `KI ${many.steps[0].fronts[0].points[0].KI.toPrecision(4)}`,
      target: `${seconds} s${megabytes ? `, ${megabytes / 1024} GB` : ""}`,
      met: large.seconds < seconds && large.megabytes < (megabytes ?? Number.POSITIVE_INFINITY),
    },
    {
      work: "The same on a tenth of the cells",
      ours: `${cost(small)}, ${few.unknowns.toLocaleString("en")} unknowns`,
      peer: "",
      outcome: `the large one takes ${time.toFixed(1)} times the time and ${memory.toFixed(1)} the memory`,
      target: "15 and 12",
      met: time <= 15 && memory <= 12,
    },
  ];
}

export function scale(): Row[] {
  return [
    ...rowsOf("Edge crack on two cores", plane(149, 335), plane(471, 1061), 20),
    ...rowsOf("Penny crack by multigrid", solid(32, "multigrid"), solid(69, "automatic"), 180, 6144),
  ];
}
