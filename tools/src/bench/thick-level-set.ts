import { readFileSync } from "node:fs";
import { join } from "node:path";
import { prepareDamage, tlsDamage } from "@fissura/tls-damage";
import { prepareCase, readCase, type Summary } from "@fissura/workflow";
import { ROOT } from "../workspace";
import { cost, type Row, runCase } from "./measure";

const CASE = "bernard-2012/bending-uniform";

/** The share of the solving time that goes to averaging, extension and reinitialisation. */
function nonLocalShare(): number {
  const text = readFileSync(join(ROOT, "apps/tls-damage/cases", `${CASE}.yaml`), "utf8");
  let nonLocal = 0;
  const timed: typeof tlsDamage = {
    ...tlsDamage,
    prepare: (parsedCase, context) =>
      prepareDamage(parsedCase, context, (phase, work) => {
        const started = performance.now();
        const result = work();
        if (phase === "non-local") nonLocal += performance.now() - started;
        return result;
      }),
  };
  const { analysis } = prepareCase(readCase(text, { fileName: "beam.yaml" }), timed);
  const started = performance.now();
  for (const _ of analysis.steps());
  return nonLocal / (performance.now() - started);
}

export function thickLevelSet(): Row[] {
  const ours = runCase(`tls-damage/${CASE}`);
  const { steps, unknowns }: Summary = JSON.parse(ours.stdout);
  const share = nonLocalShare();
  return [
    {
      work: "Thick Level Set beam, 8,844 tri6",
      ours: cost(ours),
      peer: "216 min as published in 2012, on other hardware",
      outcome: `${steps.length - 1} steps, ${unknowns.toLocaleString("en")} unknowns, ${(100 * share).toFixed(0)}% non-local`,
      target: "240 s, 1 GB, 25% non-local",
      met: ours.seconds < 240 && ours.megabytes < 1024 && share < 0.25 && steps.length > 528,
    },
  ];
}
