import fc from "fast-check";
import { expect, it } from "vitest";
import { DisjointSets } from "./disjoint-sets";

it("agrees with relabelling the members one by one", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(19), fc.nat(19)), { maxLength: 25 }), (pairs) => {
      const sets = new DisjointSets(20);
      let least = Array.from({ length: 20 }, (_, member) => member);
      for (const [a, b] of pairs) {
        sets.join(a, b);
        const joined = [least[a], least[b]];
        least = least.map((name) => (joined.includes(name) ? Math.min(...joined) : name));
      }
      const names = [...new Set(least)];
      expect(least.map((_, member) => sets.find(member))).toEqual(least);
      expect(sets.label()).toEqual({
        labels: Int32Array.from(least, (name) => names.indexOf(name)),
        count: names.length,
      });
    }),
    { seed: 1 },
  );
});
