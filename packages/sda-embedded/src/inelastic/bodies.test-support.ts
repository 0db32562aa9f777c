import { followPath } from "@fissura/fe-core";
import { lemaitrePlasticity } from "@fissura/materials";
import { boxMesh, createBody, rectangleMesh, selectBox } from "@fissura/mesh";
import { henckyPlasticity } from "@fissura/variational-updates";
import { inelasticCracks } from "./inelastic-cracks";

export const STEEL = { young: 210000, poisson: 0.3 };
const CURVE = { initial: 620, ultimate: 3920, strain: 2.5 };
export const damaging = lemaitrePlasticity(STEEL, CURVE, { strength: 3.5 });
export const flowing = lemaitrePlasticity(STEEL, CURVE);
export const finiteSteel = henckyPlasticity(STEEL, CURVE);

export const off = (value, reference) => Math.abs(value / reference - 1);
export const largest = (values) => Math.max(...values);

/** A grid whose nodes `move` takes elsewhere. */
export function grid(size, cells, element, move = (at) => at) {
  const mesh = size.length === 2 ? rectangleMesh({ size, cells, element }) : boxMesh({ size, cells, element });
  const coordinates = mesh.coordinates.slice();
  for (let at = 0; at < coordinates.length; at += size.length)
    coordinates.set(move([...coordinates.subarray(at, at + size.length)]), at);
  return createBody({ ...mesh, coordinates });
}

/** Shakes nodes by up to `amounts`, but keeps the sides flat. */
export const shaken = (size, amounts) => (at) =>
  at.map((x, k) =>
    x < 1e-9 || x > size[k] - 1e-9 ? x : x + amounts[k] * Math.sin(7 * k + 31 * at[0] + 57 * at[1] + 23 * (at[2] ?? 0)),
  );

export const group = (body, name) => body.groups.find((own) => own.name === name);

export function modelOf(body, kind, material, supports = [], more = {}) {
  return {
    body,
    kind,
    thickness: 1,
    materials: [material],
    cellMaterial: new Int32Array(body.cellCount),
    supports,
    loads: [],
    meanVolume: true,
    ...more,
  };
}

/** Pulled along x, and free to contract and to shift sideways. */
export function pulled(body, kind, material, more = {}) {
  const supports = [
    { on: group(body, "left"), displacement: [0] },
    { on: group(body, "right"), displacement: [1] },
    { on: selectBox(body, [0, 0, 0], [0, 0, 0]), displacement: [0, 0, 0].slice(0, body.dimension) },
  ];
  const top = body.bounds.max[1];
  if (body.dimension === 3)
    supports.push({ on: selectBox(body, [0, top, 0], [0, top, 0]), displacement: [0, undefined, 0] });
  return modelOf(body, kind, material, supports, more);
}

export function run(model, fractures, options, loading) {
  const problem = inelasticCracks(model, fractures, options).createProblem();
  const [steps, timeSteps] = [[], []];
  const commit = problem.commit.bind(problem);
  problem.commit = () => {
    commit();
    timeSteps.push({ loadFactor: problem.save().loadFactor, step: problem.timeStep });
  };
  for (const { point } of followPath(problem, loading)) {
    const { discretisation, histories } = problem;
    steps.push({ ...point, ...discretisation.monitorsOf(histories[0], histories), history: histories[0] });
  }
  const at = (level) => steps.findLast(({ loadFactor }) => loadFactor === level);
  return {
    problem,
    steps,
    timeSteps,
    at,
    last: steps.at(-1),
    peak: largest(steps.map(({ load }) => load)),
    cracks: problem.discretisation.cracks,
  };
}
