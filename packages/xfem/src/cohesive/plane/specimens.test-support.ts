import { followPath, monitorValues, polylinesOf, SolidProblem } from "@fissura/fe-core";
import { softeningCurve } from "@fissura/materials";
import { createBody, polygonMesh } from "@fissura/mesh";
import { at, group, modelOf } from "../../plates.test-support";
import { planeCohesiveCracks } from "./plane-surface";

export function cohesiveSolid(body, rest, { tensileStrength = 1, fractureEnergy = 0.1, ...law } = {}) {
  const model = modelOf(body, { young: 100, poisson: 0, kind: "plane-stress", ...rest });
  return { model, cohesive: [{ softening: softeningCurve({ tensileStrength, fractureEnergy }), ...law }] };
}

/** Clamped below, and moved on top along `pull`. */
export function pulled(body, pull = [0, 1], law?) {
  const supports = [
    { on: group(body, "bottom"), displacement: [0, 0] },
    { on: group(body, "top"), displacement: pull },
  ];
  return cohesiveSolid(body, { supports }, law);
}

export function beamMesh(size, element = "tri3") {
  return polygonMesh({
    outline: [
      [0, 0],
      [10, 0],
      [10, 3],
      [5, 3],
      [0, 3],
    ],
    size,
    element,
  });
}

/** A span of 10 and a depth of 3, pushed down at the centre. */
export function beam(mesh, law?) {
  const body = createBody(mesh);
  const supports = [
    { on: at(body, [0, 0]), displacement: [undefined, 0] },
    { on: at(body, [10, 0]), displacement: [undefined, 0] },
    { on: at(body, [5, 3]), displacement: [0, -1] },
  ];
  return cohesiveSolid(body, { supports }, law);
}

export function run(solid, cracks, loading, options = {}, monitors = {}) {
  const problem = new SolidProblem(planeCohesiveCracks(solid, cracks, options));
  const points = Array.from(followPath(problem, loading), ({ point }) => ({
    ...point,
    ...monitorValues(problem.equilibrium(), monitors),
  }));
  const last = points.at(-1);
  return {
    problem,
    points,
    last,
    imbalance: Math.abs(1 - (last.stored + last.dissipated) / last.external),
    polylines: polylinesOf(problem.discretisation.save()),
    loadAt: (loadFactor) => points.findLast((point) => point.loadFactor === loadFactor).load,
  };
}
