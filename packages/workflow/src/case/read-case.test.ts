import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analysisOf, CASE_LIMITS, caseJsonSchema, readCase } from "../index";
import { faultOf, PLATE, prepare, stretch } from "../stretch.test-support";

const utf8 = (text) => new TextEncoder().encode(text);
const titled = `${PLATE}title: Träger € 5\n`;

describe("files as people save them", () => {
  const clean = prepare(titled).parsed;
  test.each([
    ["a byte-order mark", utf8(`\ufeff${titled}`)],
    ["UTF-16", Buffer.from(`\ufeff${titled}`, "utf16le")],
    ["UTF-16, big end first", Buffer.from(`\ufeff${titled}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(titled.replace("€", "\x80"), "latin1")],
    ["CRLF", titled.replaceAll("\n", "\r\n")],
    ["CR", titled.replaceAll("\n", "\r")],
    ["no-break spaces", titled.replaceAll(" ", "\u00a0")],
    ["2.1E+5 and 1.", titled.replace("210000", "2.1E+5").replace("[2, 1]", "[2., 1.]")],
    ["a YAML 1.1 directive, under which on and y would be true", `%YAML 1.1\n---\n${titled}`],
    ["JSON indented with tabs", JSON.stringify(readCase(titled, { fileName: "" }).data, null, "\t")],
  ])("%s", (_, content) => expect(prepare(content)).toMatchObject({ parsed: clean, warnings: new Set() }));

  test("another code page, or a list that may hide a decimal comma, is warned of", () => {
    const warningsOf = (content) => readCase(content, { fileName: "" }).warnings.join();
    expect(warningsOf(Buffer.from("title: \xc1\xe0\xeb\xea\xe0", "latin1"))).toMatch(/save it as UTF-8/);
    expect(warningsOf("to: [0,5, 1]")).toMatch(/0,5 is read as two numbers/);
  });

  test("anchors and merge keys", () => {
    const text = PLATE.replace("- { young", "- &steel { young").replace(
      "supports:",
      "  - { young: 1, <<: *steel, on: { box: [[0, 0], [1, 1]] } }\nsupports:",
    );
    expect(prepare(text).parsed.materials[1]).toMatchObject({ young: 1, poisson: 0.3 });
  });
});

describe("a fault is named, with its line and fix", () => {
  test.each([
    ["poisson: 0.3", "poison: 0.3", 7, /Unknown key "poison". Did you mean "poisson"/],
    ["materials:", "material:", 6, /Did you mean "materials"/],
    ["poisson: 0.3", "poisson: 0,3", 7, /0,3 has a decimal comma/],
    ["model:", "thickness: 0,5\nmodel:", 3, /"0,5" has a decimal comma/],
    ["[0, 1.5]", "[0, 1,5]", 11, /1,5 looks like a decimal comma/],
    ["[2, 1]", "[2,5, 1]", 5, /2,5 looks like a decimal comma/],
    ["  rectangle", "\trectangle", 5, /indented with a tab/],
    ["loads:", "supports:", 10, /Duplicate key "supports": it is also on line 8/],
    ["x: 0, y: 0", "x: 0, x: 0", 9, /Duplicate key "x"/],
    ["x: 0, y: 0", "x:0, y: 0", 9, /no space after its colon/],
    ["x: 0, y: 0 }", "x: 0, y: 0", 9, /bracket is not closed/],
    ["x: 0, y", "x: , y", 9, /"x" has no value/],
    ["plane-strain", "plain-strain", 3, /Did you mean "plane-strain"/],
    ["210000", "210 GPa", 7, /must be a number, not "210 GPa"/],
    ["210000", ".inf", 7, /not finite/],
    ["[4, 2]", "[4, 2.5]", 5, /whole number/],
    ["[4, 2]", "[4, 0]", 5, /must be above 0/],
    ["[4, 2]", "[400000, 200000]", 5, /limit/],
    ["fissura: 1", 'fissura: "1"', 1, /without quotes/],
    ["fissura: 1", "fissura: 2\nnovelty: 1", 1, /version 1, not 2/],
    [", component: y", "", 13, /"component" is missing. Add it, with x or y or z/],
    ["on: top", "on: { piont: [0, 1] }", 11, /Did you mean "point"/],
    ["on: top", "on: [0, 1]", 11, /\{ point: \[x, y\] \}/],
    ["traction:", "pressure: 1, traction:", 11, /exactly one of/],
    ["monitors:", "expect:\n  - { value: steps[0].cycles }\nmonitors:", 13, /needs quotes/],
    [
      "monitors:",
      "measured:\n  - { label: a, x: loadFactor, y: forse, points: [[0, 0]] }\nmonitors:",
      13,
      /Did you mean "force"/,
    ],
  ])("%s → %s", (from, to, line, text) => {
    expect(faultOf(() => prepare(PLATE.replace(from, to)))).toMatchObject({
      name: "InputError",
      file: "plate.yaml",
      line,
      text: expect.stringMatching(text),
    });
  });

  test("an unknown analysis", () => {
    const source = readCase(PLATE, { fileName: "plate.yaml" });
    expect(faultOf(() => analysisOf(source, ["stretcher"]))).toMatchObject({
      line: 2,
      text: expect.stringContaining('"stretcher"?'),
    });
  });
});

describe("limits", () => {
  const laughs = Array.from({ length: 9 }, (_, k) => `a${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`).join(", ")}]`);
  test.each([
    ["size", "#".repeat(CASE_LIMITS.caseBytes + 1), /larger than/],
    ["brackets", `a: ${"[".repeat(100_000)}`, /nested/],
    ["dashes", `a:\n${"- ".repeat(100_000)}1`, /nested/],
    ["indentation", Array.from({ length: 900 }, (_, k) => `${" ".repeat(k)}a:`).join("\n"), /nested/],
    ["an alias of itself", "a: &a [*a]", /nested/],
    ["aliases of aliases", ["a0: &a0 x", ...laughs].join("\n"), /Aliases repeat/],
    ["a prototype", "__proto__: { a: 1 }", /not allowed/],
  ])("%s", (_, text, message) => expect(faultOf(() => prepare(text)).text).toMatch(message));
});

describe("overrides", () => {
  test("set, add and remove values", () => {
    const { parsed } = prepare(PLATE, [
      "materials[0].young=7e4",
      "mesh.rectangle.cells=[8, 3]",
      "output.every=2",
      "loads.0=null",
    ]);
    expect(parsed).toMatchObject({ materials: [{ young: 7e4, poisson: 0.3 }], output: { every: 2 }, loads: [] });
    expect(parsed.mesh.rectangle.cells).toEqual([8, 3]);
  });

  test.each([
    "materials[0].poisson=0.7",
    "outptu.every=2",
    "materials.young=1",
    "materials[5].young=1",
    "steps",
    "__proto__.a=1",
  ])("%s is blamed for its own fault", (override) =>
    expect(faultOf(() => prepare(PLATE, [override])).file).toBe(`--set ${override}`),
  );
});

test("a damaged case gives an InputError and nothing worse", () => {
  const edit = fc.tuple(
    fc.nat(PLATE.length),
    fc.nat(6),
    fc.string({ unit: fc.constantFrom(..."{}[]:,-?*&!|>\"'#%\t\n .ex0\\"), maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), PLATE);
      try {
        prepare(text);
      } catch (error) {
        expect(error.name, error.stack).toBe("InputError");
        expect(error.location.file).toBe("plate.yaml");
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("the JSON Schema has each app's keys, with their descriptions", () => {
  const { then } = caseJsonSchema([stretch]).allOf[0];
  expect(then.additionalProperties).toBe(false);
  expect(then.required).toEqual(["fissura", "analysis", "model", "mesh", "materials"]);
  expect(then.properties.materials.items.properties.young.description).toMatch(/Young/);
});
