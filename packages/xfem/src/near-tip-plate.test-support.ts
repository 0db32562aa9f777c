import { Basis, patchRule, StressProbe } from "@fissura/fe-core";
import { createBody, rectangleMesh } from "@fissura/mesh";
import { tipPatches } from "./enrichment/tip-quadrature";
import { at, group, modelOf } from "./plates.test-support";

/** Williams's stresses [xx, yy, xy] about a tip whose crack runs back along the direction `turn`. */
export function williamsStress(KI, KII, tip, turn) {
  const [c, s] = [Math.cos(turn), Math.sin(turn)];
  return (x, y) => {
    const [u, v] = [c * (x - tip[0]) + s * (y - tip[1]), c * (y - tip[1]) - s * (x - tip[0])];
    const half = Math.atan2(v, u) / 2;
    const scale = 1 / Math.sqrt(2 * Math.PI * Math.hypot(u, v));
    const [c1, s1, c3, s3] = [Math.cos(half), Math.sin(half), Math.cos(3 * half), Math.sin(3 * half)];
    const a = scale * (KI * c1 * (1 - s1 * s3) - KII * s1 * (2 + c1 * c3));
    const b = scale * (KI * c1 * (1 + s1 * s3) + KII * s1 * c1 * c3);
    const t = scale * (KI * s1 * c1 * c3 + KII * c1 * (1 - s1 * s3));
    return [
      c * c * a + s * s * b - 2 * c * s * t,
      s * s * a + c * c * b + 2 * c * s * t,
      c * s * (a - b) + (c * c - s * s) * t,
    ];
  };
}

/** The square [-1, 1]² with the tractions of a stress field on its sides. */
export function squareUnder(stress, cells, element) {
  const body = createBody(rectangleMesh({ origin: [-1, -1], size: [2, 2], cells: [cells, cells], element }));
  const side = (name, sign, first, second) => ({
    on: group(body, name),
    traction: [first, second].map((component) => (x, y) => sign * stress(x, y)[component]),
  });
  const loads = [side("right", 1, 0, 2), side("left", -1, 0, 2), side("top", 1, 2, 1), side("bottom", -1, 2, 1)];
  // The supports stand where no crack of the tests has its mouth.
  const supports = [
    { on: at(body, [1, 0.7]), displacement: [0, 0] },
    { on: at(body, [1, -0.7]), displacement: [0] },
  ];
  return modelOf(body, { poisson: 0.3, supports, loads });
}

/** The error in the plane-strain energy norm, relative to the exact field's. */
export function energyError({ equilibrium: { space, displacement }, tips }, exact) {
  const { subdivision } = space.partition;
  const basis = new Basis(space);
  const probe = new StressProbe(space);
  const density = ([a, b, t]) => a * a + b * b + 2 * t * t - 0.3 * (a + b) ** 2;
  let [error, norm] = [0, 0];
  for (let cell = 0; cell < space.body.cellCount; cell++) {
    for (const simplex of subdivision.simplicesOf(cell)) {
      const rule = patchRule(space.straight(cell), tipPatches(subdivision.corners(simplex), [tips[0].at], 0.01, 5));
      basis.enter(cell, space.regionAt(simplex));
      rule.weights.forEach((_, point) => {
        const weight = basis.atPoint(point, rule);
        const stress = probe.read(basis, displacement);
        const wanted = exact(basis.mapping.position[0], basis.mapping.position[1]);
        error += weight * density([stress[0] - wanted[0], stress[4] - wanted[1], stress[1] - wanted[2]]);
        norm += weight * density(wanted);
      });
    }
  }
  return Math.sqrt(error / norm);
}
