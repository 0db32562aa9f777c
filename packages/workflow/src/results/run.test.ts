import { readMesh } from "@fissura/mesh-io";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { CHECKPOINT_FILE, Run } from "../index";
import { faultOf, PLATE, prepare } from "../stretch.test-support";
import { decodeCheckpoint, encodeCheckpoint } from "./checkpoint";

class Killed extends Error {}

/** Runs into `files`. After `changes` writes and removals the store fails for good, as if the process were killed. */
function solve(overrides, { files = new Map(), resume = false, changes = Number.POSITIVE_INFINITY } = {}) {
  const change = (act) => {
    if (changes-- <= 0) throw new Killed();
    act();
  };
  const store = {
    location: "out",
    names: () => [...files.keys()],
    read: (name) => files.get(name),
    write: (name, content) => change(() => files.set(name, Buffer.from(content))),
    remove: (name) => change(() => files.delete(name)),
  };
  const pack = ({ nodeFields }) => new Uint8Array(nodeFields[1].values.buffer);
  const run = new Run(
    prepare(PLATE, overrides),
    { store, pack, report: (...parts) => JSON.stringify(parts) },
    { resume },
  );
  let thrown: Error | undefined;
  try {
    Array.from(run.steps());
  } catch (error) {
    thrown = error;
  }
  return { summary: run.finish(), files, thrown, resumedSteps: run.resumedSteps };
}

const stepsIn = (files) => [...files.keys()].flatMap((name) => /body-(\d+)/.exec(name)?.[1] ?? []).map(Number);

afterEach(() => vi.restoreAllMocks());

test("a step's file has the pieces in place of their cell, with their fields", () => {
  const { files } = solve([]);
  const { mesh } = readMesh(files.get("steps/body-0002.vtu"), { fileName: "body.vtu" });
  expect([...mesh.cellStart]).toEqual([0, 4, 8, 12, 16, 20, 24, 28, 31, 34]);
  expect([...mesh.cellNodes.subarray(0, 8), ...mesh.cellNodes.subarray(28)]).toEqual([
    0, 1, 6, 5, 2, 3, 8, 7, 15, 16, 18, 15, 18, 17,
  ]);
  expect(mesh.nodeFields[0].values[3 * 18]).toBeCloseTo(0.01 * 0.5 * 0.1, 15);
  expect(String(files.get("body.pvd")).match(/<DataSet/g)).toHaveLength(5);
});

describe("a run that cannot go on keeps its steps", () => {
  test.each([
    ["solver", /No equilibrium at step 3/, undefined],
    ["nan", /In step 3, monitors.force is not finite/, undefined],
    ["bug", /An index is off/, "TypeError"],
  ])("%s", (kind, reason, thrownName) => {
    const { files, thrown } = solve([`fault={ step: 3, kind: ${kind} }`]);
    const summary = JSON.parse(files.get("summary.json"));
    expect([summary.status, summary.steps.length, thrown?.name]).toEqual(["stopped", 3, thrownName]);
    expect(summary.reason).toMatch(reason);
    expect(stepsIn(files)).toEqual([0, 1, 2]);
    expect(files.has("report.html")).toBe(true);
  });
});

test("a result or field that is not finite is left out, with a warning", () => {
  const { files } = solve(["fault={ step: 2, kind: field }"]);
  expect(stepsIn(files)).toEqual([0, 1, 3, 4]);
  expect(String(files.get("summary.json"))).toMatch(/fields of step 2 are left out/);
  const { summary } = solve(["fault={ step: 1, kind: end }"]);
  expect(summary).toMatchObject({ results: {}, warnings: [expect.stringMatching(/"life" is not finite/)] });
});

describe("thinning", () => {
  test("keeps every nth step and the last, even when the end comes unannounced", () => {
    expect(stepsIn(solve(["steps=10", "output.every=4"]).files)).toEqual([0, 4, 8, 10]);
    for (const kind of ["solver", "end"]) {
      const thinned = solve(["steps=10", "output.every=4", `fault={ step: 8, kind: ${kind} }`]).files;
      expect(stepsIn(thinned)).toEqual([0, 4, 7]);
      expect(thinned.get("steps/body-0007.vtu")).toEqual(solve(["steps=10"]).files.get("steps/body-0007.vtu"));
    }
  });

  test("by default keeps all of 200 steps, and a few hundred of 10,000", () => {
    expect(stepsIn(solve(["steps=200"]).files)).toHaveLength(201);
    const { files, summary } = solve(["steps=10000"]);
    expect(stepsIn(files).length).toBeLessThan(400);
    expect([stepsIn(files).at(-1), summary.steps.length]).toEqual([10_000, 10_001]);
  });
});

describe("resuming", () => {
  test("a run that the solver stopped is tried again, and a completed one is not", () => {
    const again = (overrides) => {
      const { files } = solve(overrides);
      files.set("history.csv", "from the first run");
      return String(solve(overrides, { files, resume: true }).files.get("history.csv")) !== "from the first run";
    };
    expect([again(["fault={ step: 3, kind: solver }"]), again([])]).toEqual([true, false]);
  });

  /** Makes a checkpoint fall due at every step. */
  const hurry = () => {
    let time = 1;
    vi.spyOn(performance, "now").mockImplementation(() => 1000 * 120 ** time++);
  };
  const CASE = ["steps=7", "output.every=3", "fault={ step: 6, kind: solver }"];

  test("after a kill between any two changes to the folder gives the files of an unbroken run", () => {
    const unbroken = solve(CASE).files;
    const starts = new Set();
    for (let changes = 0; changes < 40; changes++) {
      hurry();
      const files = changes % 2 === 0 ? new Map() : solve(CASE).files;
      try {
        solve(CASE, { files, changes });
      } catch (error) {
        expect(error).toBeInstanceOf(Killed);
      }
      vi.restoreAllMocks();
      starts.add(solve(CASE, { files, resume: true }).resumedSteps);
      // A stopped run keeps its last checkpoint, and the clock decides which that is.
      for (const folder of [files, unbroken]) folder.delete(CHECKPOINT_FILE);
      expect(files).toEqual(unbroken);
    }
    expect(starts.size).toBeGreaterThan(3);
  });

  test("is refused for another case, format or damaged folder, and changes nothing", () => {
    const { files } = solve([]);
    const before = new Map(files);
    expect(faultOf(() => solve(["materials[0].young=1"], { files, resume: true })).text).toMatch(
      /the case has changed/,
    );
    expect(files).toEqual(before);
    files.delete("steps/body-0001.vtu");
    expect(faultOf(() => solve([], { files, resume: true })).text).toMatch(/body-0001.vtu is missing/);
    files.get(CHECKPOINT_FILE)[60] ^= 1;
    expect(faultOf(() => solve([], { files, resume: true })).text).toMatch(/damaged/);
    files.set(CHECKPOINT_FILE, Buffer.from("fissura checkpoint 2 0\n"));
    expect(faultOf(() => solve([], { files, resume: true })).text).toMatch(/version 2/);
  });

  test("a checkpoint keeps every bit", () => {
    const { state } = fc.letrec((tie) => ({
      state: fc.oneof(
        fc.double(),
        fc.string(),
        fc.boolean(),
        fc.constant(null),
        fc.float64Array(),
        fc.int32Array(),
        fc.array(tie("state"), { maxLength: 3 }),
        fc.dictionary(fc.string(), tie("state"), { maxKeys: 3 }),
      ),
    }));
    fc.assert(
      fc.property(state, (value) => {
        expect(decodeCheckpoint(Buffer.from(encodeCheckpoint(value)), "")).toEqual(value);
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});
