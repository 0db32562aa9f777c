import {
  Basis,
  type Equilibrium,
  overSimplexSide,
  patchRule,
  StressProbe,
  type Value,
  valueAt,
} from "@fissura/fe-core";
import { cornersOfCell, facetKey, type Simplex, simplexFacet } from "@fissura/mesh";
import type { CutCracks } from "../cracks/cut-cracks";
import { type Contact, contactNear, contactTraction, type LoadedCracks } from "../cracks/face-forces";
import { simplexPatches } from "../enrichment/branch-enrichment";
import { FIELD_WIDTH, nearTipFields, OPENING, POINT_FORCE, SLIDING } from "../enrichment/near-tip-field";
import { edgeNearTips } from "../enrichment/tip-quadrature";
import { reachOf, type TipZone } from "../enrichment/tip-zone";
import { BodyForces } from "./body-forces";
import { carriesTraction, plateau } from "./domain";

export interface Intensity {
  readonly KI: number;
  readonly KII: number;
  /** Energy released per unit of new crack area. */
  readonly G: number;
  /** The constant term of the stress along the crack. */
  readonly T: number;
}

const FIELDS = 3;

/**
 * The interaction integral (Yau, Wang and Corten 1980) in domain form, for three auxiliary fields a at once:
 *
 *   I = -∫ P·∇q dA - ∫ q b·∂₁uᵃ dA + ∮ q P·n ds,   P = (σᵃ:∇u) e₁ - σ ∂₁uᵃ - σᵃ ∂₁u.
 *
 * The line runs over every crack face and boundary where q is not 0, so the value holds for a bent or loaded crack.
 */
class InteractionIntegral {
  readonly sums = new Float64Array(FIELDS);
  private readonly basis: Basis;
  private readonly probe: StressProbe;
  private readonly auxiliary = new Float64Array(FIELDS * FIELD_WIDTH);
  private readonly traction = new Float64Array(2);
  private weights: readonly number[] = [];

  constructor(
    private readonly state: Equilibrium,
    private readonly contact: Contact,
    private readonly cut: CutCracks,
    private readonly zone: TipZone,
    radius: number,
  ) {
    const { body } = state.space;
    this.basis = new Basis(state.space);
    this.probe = new StressProbe(state.space);
    const bodyForces = new BodyForces(state.space);
    for (const [simplex, angle] of zone.angles) {
      this.weights = cornersOfCell(body, simplex.cell).map((node) => {
        const reach = reachOf(body, zone, node);
        return reach === 0 ? 1 : plateau(reach / radius);
      });
      if (this.weights.every((weight) => weight === 0)) continue;
      const forces = bodyForces.on(simplex.cell);
      if (forces.length > 0 || this.weights.some((weight) => weight < 1)) this.addArea(simplex, angle, forces);
      for (let opposite = 0; opposite < 3; opposite++) this.addEdge(simplex, angle, opposite);
    }
  }

  private addArea(simplex: Simplex, angle: number, forces: readonly (readonly Value[])[]): void {
    const { basis, state, cut, traction } = this;
    const { space } = state;
    const region = space.regionAt(simplex);
    const rule = region?.extras
      ? region.rule
      : patchRule(space.straight(simplex.cell), simplexPatches(cut.partition, simplex, cut.tips));
    basis.enter(simplex.cell, region);
    for (let point = 0; point < rule.weights.length; point++) {
      const area = basis.atPoint(point, rule) / space.model.thickness;
      const stress = this.probe.read(basis, state.displacement);
      basis.evaluateCorners();
      let q = 0;
      let qx = 0;
      let qy = 0;
      for (let a = 0; a < this.weights.length; a++) {
        q += this.weights[a] * basis.cornerValues[a];
        qx += this.weights[a] * basis.cornerGradients[2 * a];
        qy += this.weights[a] * basis.cornerGradients[2 * a + 1];
      }
      for (let i = 0; i < 2; i++) {
        traction[i] = stress[3 * i] * qx + stress[3 * i + 1] * qy;
        for (let k = 0; k < forces.length; k++) traction[i] -= q * valueAt(forces[k][i], basis.mapping.position, 1);
      }
      this.addFlux(angle, qx, qy, -area);
    }
  }

  private addEdge(simplex: Simplex, angle: number, opposite: number): void {
    const { basis, state, cut, traction } = this;
    const { subdivision } = cut.partition;
    const tag = subdivision.sideTag(simplex, opposite);
    const onBoundary = subdivision.neighbour(simplex, opposite) === undefined;
    if (tag === undefined && !onBoundary) return;
    const edge = simplexFacet(simplex, opposite);
    const pressure = onBoundary || tag === undefined ? 0 : (cut.cracks[cut.crackOfTag[tag]].pressure ?? 0);
    // The auxiliary fields leave the tip's own straight segment free of traction.
    const straight = tag === this.zone.tip.segment;
    const touching = this.contact.get(facetKey(edge));
    if (straight && pressure === 0 && !touching) return;
    const loaded = onBoundary && carriesTraction(state.space.model, simplex.cell);
    const tips = cut.tips.map((tip) => subdivision.position(tip.vertex));
    const { vertices, rule } = edgeNearTips(edge, (vertex) => subdivision.position(vertex), tips);
    const visit = (area: number, normal: Float64Array): void => {
      const stress = this.probe.read(basis, state.displacement);
      basis.evaluateCorners();
      const q = this.weights.reduce((sum, weight, a) => sum + weight * basis.cornerValues[a], 0);
      const push = valueAt(pressure, basis.mapping.position, 1);
      const touch = touching ? contactTraction(touching, basis.mapping.position, normal) : [0, 0];
      for (let i = 0; i < 2; i++) {
        traction[i] = loaded ? stress[3 * i] * normal[0] + stress[3 * i + 1] * normal[1] : touch[i] - push * normal[i];
      }
      const weight = (q * area) / state.space.model.thickness;
      if (straight) this.addFlux(angle, 0, 0, weight, SLIDING + 1);
      else this.addFlux(angle, normal[0], normal[1], weight);
    };
    overSimplexSide(basis, simplex, vertices, visit, rule);
  }

  /** Adds P·n for the first `count` fields, where `traction` holds σ n. */
  private addFlux(angle: number, nx: number, ny: number, weight: number, count = FIELDS): void {
    const { auxiliary: a, traction } = this;
    const { tip } = this.zone;
    const { position } = this.basis.mapping;
    const h = this.probe.gradient;
    const ex = tip.direction[0];
    const ey = tip.direction[1];
    nearTipFields(tip, position[0], position[1], angle, count, a);
    // With the tangent s, the terms in σᵃ reduce to σᵃ e₂ · ∂u/∂s.
    const alongX = h[1] * nx - h[0] * ny;
    const alongY = h[4] * nx - h[3] * ny;
    const dilatation = (3 - tip.kolosov) / (2 * (tip.kolosov - 1));
    for (let field = 0; field < count; field++) {
      const at = field * FIELD_WIDTH + 2;
      const mean = dilatation * (a[at] + a[at + 3]);
      const shear = (a[at + 1] + a[at + 2]) / 2;
      const own = (shear * ex - (a[at] + mean) * ey) * alongX + ((a[at + 3] + mean) * ex - shear * ey) * alongY;
      const other = traction[0] * (a[at] * ex + a[at + 1] * ey) + traction[1] * (a[at + 2] * ex + a[at + 3] * ey);
      this.sums[field] += weight * (own - other / (2 * tip.shearModulus));
    }
  }
}

/** The stress intensity factors, G and T at a tip, from a domain of this radius within its zone. */
export function intensityOf(
  { equilibrium, contact }: LoadedCracks,
  cut: CutCracks,
  zone: TipZone,
  radius: number,
): Intensity {
  const { tip } = zone;
  const { pressure = 0, friction } = cut.cracks[tip.crack];
  const { sums } = new InteractionIntegral(equilibrium, contact, cut, zone, radius);
  const modulus = (8 * tip.shearModulus) / (tip.kolosov + 1);
  const touch = contactNear(contact, tip.position, 2 * tip.size, friction);
  const [opening, sliding] = [OPENING, SLIDING].map((field) => (modulus * sums[field]) / 2);
  // Faces that touch overlap, and faces that stick slide, only by the give of the contact law.
  const KI = friction === undefined ? opening : Math.max(0, opening);
  const KII = touch.sticks ? 0 : sliding;
  // The third integral gives σ₁₁ - σ₂₂ at the tip, and the pressure on the faces is -σ₂₂.
  const T = modulus * sums[POINT_FORCE] - valueAt(pressure, tip.position, 1) - touch.pressure;
  return { KI, KII, G: (KI * KI + KII * KII) / modulus, T };
}
