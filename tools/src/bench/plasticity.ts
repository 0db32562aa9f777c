import { join } from "node:path";
import type { Summary } from "@fissura/workflow";
import { ROOT } from "../workspace";
import { cost, measure, PYTHON, peer, type Row, runCase, sideBySide } from "./measure";

const forcesOf = ({ stdout }: { readonly stdout: string }): number[] =>
  (JSON.parse(stdout) as Summary).steps.map((step) => step.monitors.force);

function block(): Row[] {
  const settings = ["mesh.box.cells=[12, 24, 12]", "expect=[]"];
  const [ours, shared, theirs] = sideBySide([
    ...[1, 2].map((cores) => () => runCase("inelastic-solid/mosler-2007/plastic-block", settings, { cores })),
    () => measure([PYTHON, peer("calculix_plastic_block.py"), "12"]),
  ]);
  const force = forcesOf(ours)[10];
  const theirForce: number = JSON.parse(theirs.stdout).force;
  const ratio = theirs.seconds / ours.seconds;
  const same = shared.stdout === ours.stdout;
  return [
    {
      work: "Plastic block, 12 × 24 × 12 plain hex8, 10 steps",
      ours: `${cost(ours)}, force ${force.toFixed(1)}`,
      peer: `CalculiX: ${cost(theirs)}, force ${theirForce.toFixed(1)}`,
      outcome: `${ratio.toFixed(1)} times as fast`,
      target: "4 times, force within 1%",
      met: ratio >= 4 && Math.abs(force / theirForce - 1) < 0.01,
    },
    {
      work: "The same on two cores, with threads for assembly and factorisation",
      ours: cost(shared),
      peer: `one core: ${cost(ours)}`,
      outcome: `${(ours.seconds / shared.seconds).toFixed(2)} times as fast, with ${same ? "the same" : "other"} bits`,
      target: "faster, with the same bits",
      met: same && shared.seconds < ours.seconds,
    },
  ];
}

function updates(): Row[] {
  const rates: Record<string, number> = JSON.parse(
    measure([process.execPath, join(ROOT, "tools/src/bench/point-updates.js")]).stdout,
  );
  const laws = [
    ["J2", rates.j2, 300_000],
    ["Armstrong-Frederick", rates.backStrain, 20_000],
    ["center-configuration", rates.center, 20_000],
  ] as const;
  return laws.map(([name, rate, least]) => ({
    work: `Finite-strain ${name} updates with tangent`,
    ours: `${Number(rate.toPrecision(3)).toLocaleString("en")} a second`,
    peer: "",
    outcome: "",
    target: least.toLocaleString("en"),
    met: rate >= least,
  }));
}

/** The block against CalculiX, and the rates of single updates. */
export function plasticity(): Row[] {
  return [...block(), ...updates()];
}

const MATERIAL = "materials[0].plasticity";
const RETURN_MAPPING = `${MATERIAL}.integrator=return-mapping`;

function strip(): Row[] {
  const run = (name: string, ...settings: string[]): number[] =>
    forcesOf(runCase(`inelastic-solid/mosler-2010/${name}`, [...settings, "expect=[]"]));
  const hardening = (...settings: string[]): number[] => run("perforated-strip", ...settings);
  const gap = (some: number[], all: number[]): number =>
    Math.max(...some.slice(1).map((force, k) => Math.abs(force / all[k + 1] - 1)));
  const center = `${MATERIAL}.kinematic.law=center-configuration`;
  const curves = [
    run("perforated-strip-ideal"),
    hardening(),
    hardening(center),
    hardening(`${MATERIAL}.kinematic={ law: linear, c: 0.163299 }`),
  ];
  const [ideal, first, second, linear] = curves.map((forces) => forces[forces.length - 1]);
  const ordered = ideal < Math.min(first, second) && Math.max(first, second) < linear;
  const soften = curves.every((forces) => forces[forces.length - 1] < 0.99 * Math.max(...forces));
  const returned = Math.max(
    gap(hardening(RETURN_MAPPING), curves[1]),
    gap(hardening(center, RETURN_MAPPING), curves[2]),
  );
  const minimised = gap(hardening("solver=minimisation", "loading.to=[0.1]", "loading.steps=5"), curves[1]);
  return [
    {
      work: "Perforated strip: no hardening, models I and II, linear hardening",
      ours: `Last forces ${[ideal, first, second, linear].map((force) => (4 * force).toFixed(3)).join(", ")} kN`,
      peer: "",
      outcome: `Return mapping differs by ${(100 * returned).toFixed(2)}%, L-BFGS by ${minimised.toExponential(0)}`,
      target: "The paper's order, softening, and 1%",
      met: ordered && soften && returned < 0.01 && minimised < 0.01,
    },
  ];
}

function fatigueBar(): Row {
  const runs = sideBySide(
    [[], [RETURN_MAPPING]].map((settings) => () => runCase("inelastic-solid/kintzel-2011/fatigue-bar", settings)),
  );
  const [variational, returned] = runs.map(({ stdout }): number => JSON.parse(stdout).results.life);
  return {
    work: "Fatigue bar, variational update against return mapping",
    ours: `${cost(runs[0])}, life ${variational.toFixed(2)}`,
    peer: "",
    outcome: `${(runs[0].seconds / runs[1].seconds).toFixed(2)} times the time; life ${returned.toFixed(2)}`,
    target: "Lives within 1%",
    met: Math.abs(variational / returned - 1) < 0.01,
  };
}

/** The comparisons of algorithms in Mosler (2010) and in Kintzel and Mosler (2011). */
export function integrators(): Row[] {
  return [...strip(), fatigueBar()];
}
