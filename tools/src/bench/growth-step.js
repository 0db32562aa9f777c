// Times one growth step of a penny crack on the built packages, and its level-set update alone. Prints one JSON line.
/** @type {(name: string) => string} */
const built = (name) => new URL(`../../../packages/${name}/dist/index.js`, import.meta.url).href;
/** @type {typeof import("@fissura/mesh")} */
const { boxMesh, createBody } = await import(built("mesh"));
/** @type {typeof import("@fissura/materials")} */
const { linearElastic } = await import(built("materials"));
/** @type {typeof import("@fissura/levelset")} */
const { advanceCrack } = await import(built("levelset"));
/** @type {typeof import("@fissura/xfem")} */
const { solidGrowth } = await import(built("xfem"));

const body = createBody(boxMesh({ origin: [-1, -1, -1], size: [2, 2, 2], cells: [10, 10, 10], element: "tet4" }));
const supports = body.groups
  .filter(({ name }) => name === "back" || name === "front")
  .map((on) => ({ on, displacement: [0, 0, on.name === "front" ? 1 : 0] }));
const materials = [linearElastic({ young: 1000, poisson: 0.3 })];
const method = solidGrowth(
  { body, kind: "solid", thickness: 1, materials, cellMaterial: new Int32Array(body.cellCount), supports, loads: [] },
  [{ disc: { center: [0, 0, 0], normal: [0, 0, 1], radius: 0.1 } }],
  { frontSize: 0.016 },
);
const first = method.solve(method.initial);
const length = 0.03;

const started = performance.now();
const { geometry } = method.advance(
  method.initial,
  first,
  first.drivers.map(() => length),
);
const { fronts, equilibrium } = method.solve(geometry);
const stepped = performance.now();
advanceCrack(
  equilibrium.space.body,
  geometry.cracks[0],
  fronts,
  fronts.map(({ points }) => points.map(() => ({ length, angle: 0 }))),
);
console.log(JSON.stringify({ step: (stepped - started) / 1000, update: (performance.now() - stepped) / 1000 }));
