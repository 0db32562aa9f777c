import fc from "fast-check";
import { expect, test } from "vitest";
import { readTable } from "../index";
import { faultOf } from "../stretch.test-support";

const read = (text, columns = ["opening", "force"]) =>
  readTable(typeof text === "string" ? new TextEncoder().encode(text) : text, {
    fileName: "test.csv",
    columns,
    orInOrder: true,
  });

test.each([
  ["plain", "opening,force\n0,0\n0.5,1250.5\n"],
  ["no heading", "0,0\n0.5,1250.5"],
  ["semicolons and decimal commas", "opening;force\r\n0;0\r\n0,5;1250,5\r\n"],
  ["thousands in German", "opening;force\n0;0\n0,5;1.250,5\n"],
  ["thousands in English", 'opening,force\n0,0\n0.5,"1,250.5"\n'],
  ["quoted decimal commas", '"0","0"\n"0,5","1250,5"\n'],
  ["a title, units and empty rows", "Test 3, May\n\nOpening,Force\nmm,N\n0,0\n,\n\n0.5,1250.5\n\n"],
  ["columns in another order, among others", "time\tForce [N]\tOpening (mm)\n1\t0\t0\n2\t1.2505E+3\t.5\n"],
  ["a row of totals", "test,opening,force\na,0,0\nb,0.5,1250.5\nTotal,0.5,1250.5\n"],
  ["spaces and comments", "# opening force\n  0   0\n# peak\n 0.5  1250.5\n"],
  ["UTF-16", Buffer.from("\ufeffopening\tforce\r\n0\t0\r\n0,5\t1250,5\r\n", "utf16le")],
])("%s", (_, text) => {
  expect(read(text)).toEqual([
    [0, 0.5],
    [0, 1250.5],
  ]);
});

test.each([
  ["a word", "a,b\n0,0\n1,high\n", 3, /"high", not a number/],
  ["a spreadsheet's error", "a,b\n#DIV/0!,0\n1,1\n", 2, /not a number/],
  ["a gap", "a,b\n0,0\n1,\n2,2\n", 3, /holds nothing/],
  ["a faulty first row", "a,b\n0,O\n1,1\n", 2, /"O", not a number/],
  ["a comma that may be either", 'a,b\n0,0\n1,"1,250"\n', 3, /unclear/],
  ["both decimal marks", "a;b\n0.5;0\n1;2,5\n", 3, /unclear/],
  ["decimal commas between commas", "opening,force\n0,0\n0,5,1250,5\n", 3, /more cells/],
  ["columns that cannot be told", "a,b,c\n0,0,0\n", 1, /no column "opening"/],
])("refuses %s", (_, text, line, message) => {
  expect(faultOf(() => read(text))).toMatchObject({ file: "test.csv", line, text: expect.stringMatching(message) });
});

test("any text gives finite numbers or an InputError", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'0123456789,,;;..\n\n\t "e-#a'), maxLength: 40, size: "max" }),
      (text) => {
        let values = [];
        try {
          values = read(text).flat();
        } catch (error) {
          expect(error.name, error.stack).toBe("InputError");
        }
        expect(values.every(Number.isFinite)).toBe(true);
      },
    ),
    { seed: 2, numRuns: 5000 },
  );
});
