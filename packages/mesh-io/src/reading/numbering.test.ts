import fc from "fast-check";
import { expect, it } from "vitest";
import { Numbering } from "./numbering";

it("acts as a map for runs, near labels and scattered ones", () => {
  const label = fc.oneof(
    fc.nat(30),
    fc.nat(3000),
    fc.maxSafeNat().map((value) => Math.floor(value / 2)),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(label, fc.nat(40)), { maxLength: 12 }), (runs) => {
      const numbering = new Numbering();
      const map = new Map();
      let index = 7;
      for (const [first, count] of runs) {
        const labels = Array.from({ length: count }, (_, k) => first + k);
        expect(numbering.addRun(first, index, count)).toBe(labels.every((each) => !map.has(each)));
        for (const [k, each] of labels.entries()) if (!map.has(each)) map.set(each, index + k);
        index += count;
      }
      const asked = [...map.keys()].flatMap((each) => [each, each + 1]);
      expect(asked.map((each) => numbering.find(each))).toEqual(asked.map((each) => map.get(each) ?? -1));
    }),
    { seed: 1 },
  );
});
