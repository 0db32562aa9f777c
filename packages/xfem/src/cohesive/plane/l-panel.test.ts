import { createBody, polygonMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { at, group } from "../../plates.test-support";
import { cohesiveSolid, run } from "./specimens.test-support";

test("on three unrelated meshes the L-panel has one peak, and its energy balances", () => {
  const outline = [
    [0, 0],
    [250, 0],
    [250, 250],
    [470, 250],
    [500, 250],
    [500, 500],
    [0, 500],
  ];
  const results = [
    ["tri3", 15, 7],
    ["tri6", 40, 14],
    ["quad4", 40, 11],
  ].map(([element, size, fine]) => {
    const body = createBody(
      polygonMesh({
        outline,
        size,
        refine: [
          {
            box: [
              [0, 235],
              [265, 300],
            ],
            size: fine,
          },
        ],
        element,
      }),
    );
    const supports = [
      { on: group(body, "bottom"), displacement: [0, 0] },
      { on: at(body, [470, 250]), displacement: [undefined, 1] },
    ];
    const solid = cohesiveSolid(
      body,
      { young: 25850, poisson: 0.18, thickness: 100, supports },
      { tensileStrength: 2.65, fractureEnergy: 0.089 },
    );
    return run(solid, [{ start: [250, 250] }], { until: { loadDrop: 0.7 }, resolution: 0.08 });
  });
  const peaks = results.map(({ last }) => last.peakLoad);
  expect(Math.max(...peaks) / Math.min(...peaks)).toBeLessThan(1.03);
  for (const { imbalance } of results) expect(imbalance).toBeLessThan(0.02);
});
