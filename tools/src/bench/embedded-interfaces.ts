import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase } from "./measure";

const RATIO = 200 / 117;
const STEPS = 24;
/**
 * The bullet starts in contact, and moves a sixth of a cell in a step, near the eighth of Hegemann (2013). The gelatin is
 * weakened so that it sheds within these few steps.
 */
const IMPACT = [
  "grid.cells=[32,32,32]",
  "rigidBodies[0].sphere.center=[0.5,0.5,1.03]",
  "bodies[0].resistance=3000",
  "expect=[]",
  `loading={ duration: ${STEPS * 5e-5}, steps: ${STEPS} }`,
  `output.every=${STEPS / 2}`,
];

/** A joint inversion and an impact with fragments, after Hegemann (2013). Both times include the setting up. */
export function embeddedInterfaces(): Row[] {
  const inversion = runCase("inclusion-inversion/hegemann-2013/square-ellipse-noise-5");
  const { ratio = 0, shapeError = 1 } = (JSON.parse(inversion.stdout) as Summary).results ?? {};
  const impact = runCase("dynamic-fracture/hegemann-2013/shot-gelatin", IMPACT);
  const { unknowns, results: { fragments = 0 } = {} }: Summary = JSON.parse(impact.stdout);
  return [
    {
      work: "Shape and moduli of two inclusions, 64 × 64, 5% of noise",
      ours: cost(inversion),
      peer: "",
      outcome: `Ratio of moduli off by ${(100 * Math.abs(ratio / RATIO - 1)).toFixed(1)}%, shape by ${(100 * shapeError).toFixed(1)}%`,
      target: "60 s, 5%",
      met: inversion.seconds < 60 && Math.abs(ratio / RATIO - 1) < 0.05,
    },
    {
      work: `A bullet into gelatin, 32³, ${unknowns.toLocaleString("en")} unknowns`,
      ours: `${cost({ ...impact, seconds: impact.seconds / STEPS })}, a step`,
      peer: "",
      outcome: `${fragments} fragments after ${STEPS} steps`,
      target: "3 s a step, 2 GB",
      met: impact.seconds / STEPS < 3 && impact.megabytes < 2000 && fragments > 0,
    },
  ];
}
