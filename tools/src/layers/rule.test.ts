import { expect, test } from "vitest";
import { importFault } from "./rule";

const names = ["linalg", "mesh", "xfem", "tls", "crack-growth", "cli"];
const all = names.map((name, index) => ({
  name,
  isApp: index > 3,
  dependencies: names.map((other) => `@fissura/${other}`),
  devDependencies: [],
}));
const fault = (from, specifier) => importFault(all[names.indexOf(from)], 1, specifier, all);

test("imports lead down the layers only", () => {
  expect(fault("xfem", "@fissura/mesh")).toBeUndefined();
  expect(fault("cli", "@fissura/crack-growth")).toBeUndefined();
  expect(fault("linalg", "@fissura/mesh")).toMatch(/lower layer/);
  expect(fault("xfem", "@fissura/tls")).toMatch(/lower layer/);
  expect(fault("xfem", "../../tls/src/index")).toMatch(/another package/);
  expect(fault("xfem", "lodash")).toMatch(/does not list/);
});

test("only the command line may use Node's modules", () => {
  expect(fault("cli", "node:fs")).toBeUndefined();
  expect(fault("mesh", "fs")).toMatch(/browser/);
});
