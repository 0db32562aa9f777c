import { deflateSync } from "fflate";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { addCrack, cracksOf, movePoint } from "./case-edits";
import { optionsBetween } from "./completion";
import { decodeLink, encodeLink } from "./link";

test("moving a point changes nothing else, in either style of list", () => {
  const text = "# mine\ncracks:\n  - polyline:\n      - [0, 1] # mouth\n      - - 2\n        - 3\nthickness: 1\n";
  const [mouth, tip] = cracksOf(text)[0].handles;
  expect(movePoint(text, mouth.path, [5, 6])).toBe(text.replace("[0, 1]", "[5, 6]"));
  expect(parse(movePoint(text, tip.path, [7, 8]))).toEqual({
    cracks: [
      {
        polyline: [
          [0, 1],
          [7, 8],
        ],
      },
    ],
    thickness: 1,
  });
});

test("a crack is added to a case that has none, and its comments stay", () => {
  expect(
    addCrack("# mine\nmesh: { file: a.msh }\n", [
      [0, 1],
      [2, 3],
    ]),
  ).toBe("# mine\nmesh: { file: a.msh }\ncracks:\n  - polyline: [[0, 1], [2, 3]]\n");
});

test("completion follows the schema through lists and alternatives", async () => {
  const law = { anyOf: [{ type: "number" }, { enum: ["linear", "exponential"] }] };
  const schema = { properties: { materials: { items: { properties: { young: {}, softening: law } } } } };
  const labels = async (before, after) =>
    (await optionsBetween(before, after, async () => schema)).map(({ label }) => label);
  expect(await labels("materials:\n  - { young: 1, ", " }\n")).toEqual(["softening"]);
  expect(await labels("materials:\n  - young: 1\n    softening: ", "\n")).toEqual(["linear", "exponential"]);
});

test("a link carries a case with its small files, and one that unpacks too far is refused", () => {
  const work = { name: "é.yaml", text: "title: ∂", files: { "a.csv": Uint8Array.of(0, 255) } };
  expect(decodeLink(encodeLink(work).code)).toEqual(work);
  const huge = deflateSync(Buffer.from(JSON.stringify({ name: "a", text: " ".repeat(2 ** 22), files: [] })));
  expect(() => decodeLink(Buffer.from(huge).toString("base64url"))).toThrow("does not hold a case");
});
