import { readFileSync } from "node:fs";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { embeddedCrack } from "./index";

export const prepare = (text: string) => prepareCase(readCase(text, { fileName: "case.yaml" }), embeddedCrack);
export const records = (text: string) => Array.from(new Run(prepare(text)).steps(), (step) => step.record);
export const forces = (text: string) => records(text).map((record) => record.monitors.force);
export const bundled = (name: string) => readFileSync(new URL(`../cases/${name}.yaml`, import.meta.url), "utf8");
export const last = <Item>(items: Item[]) => items[items.length - 1];
export const off = (value: number, reference: number) => Math.abs(value / reference - 1);
