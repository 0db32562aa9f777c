// Times plastic updates with their tangents on the built packages, along a path that keeps turning. Prints one JSON line.
/** @type {(name: string) => string} */
const built = (name) => new URL(`../../../packages/${name}/dist/index.js`, import.meta.url).href;
/** @type {typeof import("@fissura/materials")} */
const { createResponse, splitNeoHooke } = await import(built("materials"));
/** @type {typeof import("@fissura/variational-updates")} */
const { henckyPlasticity, plasticity } = await import(built("variational-updates"));

const steel = { young: 208000, poisson: 0.3 };
const PERIOD = 200;
const gradients = Array.from({ length: PERIOD }, (_, step) =>
  Float64Array.from({ length: 9 }, (_, k) => 0.03 * Math.sin((2 * Math.PI * step * (1 + (k % 4))) / PERIOD + k * k)),
);

/** @type {(law: import("@fissura/materials").Material, count: number) => number} */
function updatesPerSecond(law, count) {
  const response = createResponse(law);
  const state = law.initialState.slice();
  const warmUp = count / 4;
  let started = 0;
  for (let step = 0; step < warmUp + count; step++) {
    if (step === warmUp) started = performance.now();
    if (!law.update(gradients[step % PERIOD], state, response) || !(response.dissipation > 0))
      throw new Error(`Update ${step} is not a plastic one.`);
    state.set(response.state);
  }
  return (1000 * count) / (performance.now() - started);
}

/** @type {(centerConfiguration: boolean) => import("@fissura/materials").Material} */
const kinematic = (centerConfiguration) =>
  plasticity(splitNeoHooke(steel), {
    yieldStress: 300,
    kinematic: [{ modulus: 1900, rate: 10.4, centerConfiguration }],
  });

const j2 = updatesPerSecond(henckyPlasticity(steel, { initial: 300, ultimate: 500, strain: 0.05 }), 400_000);
const [backStrain, center] = [false, true].map((form) => updatesPerSecond(kinematic(form), 20_000));
console.log(JSON.stringify({ j2, backStrain, center }));
