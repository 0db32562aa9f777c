import { Bisection, centroid, refinedBody } from "@fissura/mesh";
import { expect, test } from "vitest";
import { box, grow } from "../bodies.test-support";
import { crackFronts, crackSurface, createCrack, frontProjector } from "../index";

test.each(["hybrid", "geometric", "simplex", "upwind"])(
  "%s grows a kinked crack on a mesh that is bisected round its front",
  (update) => {
    const size = 0.05;
    const bisection = new Bisection(box([2, 2, 0.2], [5, 5, 1]));
    let body = bisection.base;
    let crack = createCrack(body, {
      polygon: [
        [-1, 0.03, 1],
        [-0.5, 0.03, 1],
        [-0.5, 0.03, -1],
        [-1, 0.03, -1],
      ],
    });
    const steps = update === "hybrid" ? 6 : 3;
    for (let step = 0; step < steps; step++) {
      const project = frontProjector(crackFronts(body, crack));
      bisection.refine((corners) => Math.max(size, 0.7 * (project(centroid(corners)).distance - 3 * size)));
      const { splits, base } = bisection;
      const [normal, tangent] = [crack.normal, crack.tangent].map((old) => {
        const values = [...old];
        for (let k = 2 * (old.length - base.nodeCount); k < splits.length; k += 2)
          values.push((values[splits[k]] + values[splits[k + 1]]) / 2);
        return Float64Array.from(values);
      });
      body = refinedBody(bisection, false).body;
      crack = grow(body, { normal, tangent }, 1, () => ({ length: 2 * size, angle: step === 0 ? 0.6 : 0 }), { update });
    }
    const fronts = crackFronts(body, crack);
    expect(fronts).toHaveLength(1);
    const reach = 2 * size * steps;
    for (const { at } of fronts[0].points) {
      expect(Math.hypot(at[0] + 0.5 - reach * Math.cos(0.6), at[1] - 0.03 - reach * Math.sin(0.6))).toBeLessThan(
        size / 2,
      );
    }
    const { coordinates } = crackSurface(body, crack);
    for (let k = 0; k < coordinates.length; k += 3) {
      expect(Math.abs(coordinates[k + 1] - 0.03 - Math.max(0, coordinates[k] + 0.5) * Math.tan(0.6))).toBeLessThan(
        size / 2,
      );
    }
  },
);
