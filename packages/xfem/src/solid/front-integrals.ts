import {
  atPosition,
  Basis,
  type Equilibrium,
  overSimplexSide,
  patchRule,
  StressProbe,
  type Value,
  valueAt,
} from "@fissura/fe-core";
import type { FrontProjection } from "@fissura/levelset";
import { cornersOfCell, facetKey, nodePosition, type Point, type Simplex, simplexFacet } from "@fissura/mesh";
import { type Contact, contactTraction, type LoadedCracks } from "../cracks/face-forces";
import { BodyForces } from "../intensity/body-forces";
import { carriesTraction, plateau } from "../intensity/domain";
import type { CutSolid } from "./cut-solid";
import { cellsAround, nodesNearFronts, sideOf } from "./front-enrichment";
import { FrontFlux, INTEGRALS } from "./front-flux";
import { frontPatch, sideNearFronts } from "./front-quadrature";
import { frontCurvatures, pointWidths, sharpWindowWeight } from "./front-window";

export interface FrontIntensity {
  readonly KI: number;
  readonly KII: number;
  readonly KIII: number;
  readonly G: number;
}

/** Each integral with the weight q = N of one node; and last, the integral of that N along the front. */
type NodalSums = Map<number, Float64Array>;

/** I = -∫ (p·∇q + q div p) dV + ∮ q p·n dA is linear in q, so it is summed once for each node's function. */
class NodalIntegrals {
  readonly sums: NodalSums;
  private readonly basis: Basis;
  private readonly probe: StressProbe;
  private readonly flux: FrontFlux;
  private readonly vector = new Float64Array(3);
  private readonly traction = new Float64Array(3);
  private readonly force = new Float64Array(3);
  private targets: (Float64Array | undefined)[] = [];

  constructor(
    private readonly state: Equilibrium,
    private readonly contact: Contact,
    private readonly cut: CutSolid,
    private readonly tag: number,
    private readonly project: (point: Point) => FrontProjection,
    private readonly curvatures: readonly (readonly number[])[],
    nodes: readonly number[],
  ) {
    const { model, partition } = cut;
    const crack = cut.cracks[tag];
    this.sums = new Map(nodes.map((node) => [node, new Float64Array(INTEGRALS + 1)]));
    this.basis = new Basis(state.space);
    this.probe = new StressProbe(state.space);
    this.flux = new FrontFlux(model.materials[model.cellMaterial[crack.fronts[0].points[0].cell]]);
    const bodyForces = new BodyForces(state.space);
    for (const cell of cellsAround(cut, nodes)) {
      this.targets = cornersOfCell(model.body, cell).map((node) => this.sums.get(node));
      for (const simplex of partition.subdivision.simplicesOf(cell)) {
        const side = sideOf(partition.subdivision, simplex, crack);
        this.addVolume(simplex, side, bodyForces.on(cell));
        for (let opposite = 0; opposite < 4; opposite++) this.addSurface(simplex, side, opposite);
      }
    }
    for (const front of crack.fronts) {
      pointWidths(front).forEach((width, index) => {
        atPosition(this.basis, front.points[index].at, (share) => {
          this.basis.evaluateCorners();
          cornersOfCell(model.body, this.basis.cell).forEach((node, a) => {
            const sums = this.sums.get(node);
            if (sums) sums[INTEGRALS] += share * width * this.basis.cornerValues[a];
          });
        });
      });
    }
  }

  private readPoint(side: number): FrontProjection {
    const { basis, probe } = this;
    const { position } = basis.mapping;
    const projection = this.project([position[0], position[1], position[2]]);
    const curvatures = this.curvatures[projection.front];
    const curvature =
      curvatures[projection.from] + projection.share * (curvatures[projection.to] - curvatures[projection.from]);
    this.flux.update(projection, curvature, side, probe.read(basis, this.state.displacement), probe.gradient);
    basis.evaluateCorners();
    return projection;
  }

  private addVolume(simplex: Simplex, side: number, forces: readonly (readonly Value[])[]): void {
    const { basis, flux, vector, traction, force } = this;
    const { space } = this.state;
    const region = space.regionAt(simplex);
    const rule = region?.extras
      ? region.rule
      : patchRule(space.straight(simplex.cell), [frontPatch(this.cut.partition.subdivision, simplex, this.cut.cracks)]);
    basis.enter(simplex.cell, region);
    for (let point = 0; point < rule.weights.length; point++) {
      const volume = basis.atPoint(point, rule);
      this.readPoint(side);
      force.fill(0);
      if (forces.length > 0)
        flux.toFrame(
          [0, 1, 2].map((i) => forces.reduce((sum, each) => sum + valueAt(each[i], basis.mapping.position, 1), 0)),
          0,
          force,
        );
      for (let a = 0; a < this.targets.length; a++) {
        const sums = this.targets[a];
        if (!sums) continue;
        const q = basis.cornerValues[a];
        flux.toFrame(basis.cornerGradients, 3 * a, vector);
        for (let i = 0; i < 3; i++) {
          traction[i] =
            flux.stress[3 * i] * vector[0] +
            flux.stress[3 * i + 1] * vector[1] +
            flux.stress[3 * i + 2] * vector[2] -
            q * force[i];
        }
        for (let k = 0; k < INTEGRALS; k++) sums[k] -= volume * (this.through(k, 1) + q * flux.divergence[k]);
      }
    }
  }

  private addSurface(simplex: Simplex, side: number, opposite: number): void {
    const { basis, flux, vector, traction, cut } = this;
    const { subdivision } = cut.partition;
    const tag = subdivision.sideTag(simplex, opposite);
    const onBoundary = subdivision.neighbour(simplex, opposite) === undefined;
    if (tag === undefined && !onBoundary) return;
    const facet = simplexFacet(simplex, opposite);
    const pressure = onBoundary || tag === undefined ? 0 : (cut.cracks[tag].pressure ?? 0);
    const loaded = onBoundary && carriesTraction(cut.model, simplex.cell);
    const touching = this.contact.get(facetKey(facet));
    const visit = (area: number, normal: Float64Array): void => {
      const { distance } = this.readPoint(side);
      flux.toFrame(normal, 0, vector);
      const push = valueAt(pressure, basis.mapping.position, 1);
      flux.toFrame(touching ? contactTraction(touching, basis.mapping.position, normal) : [0, 0, 0], 0, this.force);
      for (let i = 0; i < 3; i++) {
        traction[i] = loaded
          ? flux.stress[3 * i] * vector[0] + flux.stress[3 * i + 1] * vector[1] + flux.stress[3 * i + 2] * vector[2]
          : this.force[i] - push * vector[i];
      }
      // Within a cell of the front the faces are flat, and the auxiliary fields leave them free of traction.
      const bent = onBoundary || tag !== this.tag || distance > cut.cracks[this.tag].size ? 1 : 0;
      this.targets.forEach((sums, a) => {
        for (let k = 0; sums && k < INTEGRALS; k++) sums[k] += area * basis.cornerValues[a] * this.through(k, bent);
      });
    };
    const { vertices, rule } = sideNearFronts(subdivision, simplex.cell, facet, cut.cracks);
    overSimplexSide(basis, simplex, vertices, visit, rule);
  }

  /** p·n of one integral, where `vector` holds n and `traction` σ n. */
  private through(integral: number, ownShare: number): number {
    const { own, slope } = this.flux;
    let sum = 0;
    for (let i = 0; i < 3; i++)
      sum += ownShare * own[3 * integral + i] * this.vector[i] - this.traction[i] * slope[3 * integral + i];
    return sum;
  }
}

/**
 * KI, KII, KIII and G at every point of a crack's fronts, from integrals over a torus of this radius.
 * Each value is a mean along the front, over about `width` either way.
 */
export function frontIntegrals(
  { equilibrium, contact }: LoadedCracks,
  cut: CutSolid,
  tag: number,
  radius: number,
  width: number,
): FrontIntensity[][] {
  const { model } = cut;
  const crack = cut.cracks[tag];
  const { project, fronts } = crack;
  if (!project) return [];
  const weights = [...nodesNearFronts(cut, crack, radius).keys()].map((node) => {
    const { front, arc, distance } = project(nodePosition(model.body, node));
    return { node, front, arc, radial: plateau(distance / radius) };
  });
  const curvatures = fronts.map((front) => frontCurvatures(front, width));
  const { sums } = new NodalIntegrals(
    equilibrium,
    contact,
    cut,
    tag,
    project,
    curvatures,
    weights.map(({ node }) => node),
  );
  return fronts.map((front, index) =>
    front.points.map(({ arc, cell }) => {
      const total = new Float64Array(INTEGRALS + 1);
      for (const weight of weights) {
        const q = weight.front === index ? weight.radial * sharpWindowWeight(front, arc, weight.arc, width) : 0;
        const own = q !== 0 ? sums.get(weight.node) : undefined;
        for (let k = 0; own && k <= INTEGRALS; k++) total[k] += q * own[k];
      }
      const [opening, sliding, tearing, G] = total.map((value) => value / (total[INTEGRALS] || 1));
      const { young, poisson } = model.materials[model.cellMaterial[cell]];
      const modulus = young / (1 - poisson ** 2);
      return {
        KI: (modulus * opening) / 2,
        KII: (modulus * sliding) / 2,
        KIII: (young / (2 + 2 * poisson)) * tearing,
        G,
      };
    }),
  );
}
