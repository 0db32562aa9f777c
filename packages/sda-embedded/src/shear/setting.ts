import { Basis, type CohesiveSolid, type SolidModel, Space } from "@fissura/fe-core";
import { lameConstants } from "@fissura/materials";
import { cellShape, cellSize, nodesOfCell, nodesOfFacet } from "@fissura/mesh";
import { sampleCell } from "../kinematics/cell";
import { bandModulus } from "./band-laws";
import { FootingTerm } from "./footing";
import { bBarHost, mixedHost, standardHost } from "./hosts";
import { checkedSolid, type ShearMaterial, type ShearOptions } from "./options";
import { PlanePoint } from "./plane-point";
import { PlasticCell } from "./plastic-cell";
import type { Bulk } from "./plastic-term";
import { type PressureCell, ProjectionTerm } from "./projection";
import { vonMisesLaws } from "./von-mises";

/** What stays the same as bands grow. */
export interface Setting {
  readonly solid: CohesiveSolid;
  readonly materials: readonly (ShearMaterial | undefined)[];
  readonly options: ShearOptions;
  readonly space: Space;
  readonly laws: readonly ReturnType<typeof vonMisesLaws>[];
  readonly bulks: readonly Bulk[];
  readonly fixedTerms: readonly [ProjectionTerm, FootingTerm];
  /** The node and unknown of each pressure, and the pressure that a unit of those stands for. */
  readonly pressure: {
    readonly nodes: readonly number[];
    readonly unknowns: readonly number[];
    readonly scale: number;
  };
}

/** Gives out unknowns beyond the displacements of nodes: one set for each node and owner. */
class ExtraUnknowns {
  readonly counts = new Map<number, number>();
  readonly sets: { readonly node: number; readonly position: number }[] = [];
  private readonly known = new Map<string, number>();

  /** The set's number in `sets`. */
  claim(owner: string, node: number, count: number): number {
    const known = this.known.get(`${owner} ${node}`);
    if (known !== undefined) return known;
    const before = this.counts.get(node) ?? 0;
    this.counts.set(node, before + count);
    this.known.set(`${owner} ${node}`, this.sets.length);
    return this.sets.push({ node, position: 2 + before }) - 1;
  }
}

/** @throws InputError if the model, its cells or its materials do not suit */
export function settingOf(model: SolidModel, materials: Setting["materials"], options: ShearOptions): Setting {
  const { formulation, stabilisation = 1, footings = [] } = options;
  const { body, cellMaterial, thickness } = model;
  const solid = checkedSolid(model, materials, formulation);
  const coupled = options.projection === "coupled";
  const extras = new ExtraUnknowns();
  // Pressure jumps where the stiffness does, so materials of different stiffness each have their own.
  const corners = Array.from(cellMaterial, (material, cell) => {
    if (cellShape(body, cell).type !== "tri3" || formulation?.startsWith("std")) return undefined;
    const { young, poisson } = model.materials[material];
    return Array.from(nodesOfCell(body, cell), (node) => extras.claim(`${young} ${poisson}`, node, coupled ? 3 : 1));
  });
  const nodes = extras.sets.map(({ node }) => node);
  const rotation = (footing: number, node: number): number => extras.claim(`footing ${footing}`, node, 1);
  footings.forEach(({ on }, index) => {
    for (const facet of on.facets) for (const node of nodesOfFacet(body, facet)) rotation(index, node);
  });
  const ceded = new Uint8Array(body.cellCount).fill(1);
  const space = new Space(model, undefined, { counts: extras.counts, simplices: new Map() }, ceded);
  const unknownOf = extras.sets.map(({ node, position }) => space.unknownStart[node] + position);

  // In these units a pressure is about as large as a displacement, and its equation as a force.
  const length = body.bounds.size / Math.sqrt(body.cellCount);
  const scale = Math.min(...model.materials.map((material) => lameConstants(material).mu)) / length;
  const laws = model.materials.map(vonMisesLaws);
  const point = new PlanePoint(laws[0]({ yieldStress: 1, modulus: 0 }));
  const basis = new Basis(space);
  const mixed: PressureCell[] = [];
  let offset = 0;
  const bulks = corners.map((own, index): Bulk => {
    const cell = sampleCell(basis, index);
    const { lambda, mu } = lameConstants(model.materials[cell.material]);
    const area = cell.volume / thickness;
    if (own) mixed.push({ cell, corners: own, weight: (stabilisation * area * scale ** 2) / (2 * mu) });
    const pressures = own?.map((corner) => unknownOf[corner]);
    const plain = cell.nodes.length === 4 ? bBarHost : standardHost;
    const host = pressures ? mixedHost(cell, pressures, scale, lambda + (2 * mu) / 3) : plain(cell);
    const plastic = new PlasticCell(cell, host, offset, point);
    offset += plastic.historyLength;
    const { yieldStress = 1 / 0, softeningModulus = 0, fractureEnergy } = materials[cell.material] ?? {};
    const smeared = fractureEnergy && formulation === "pgp";
    // (56), with h the width of a row of cells, so that one row takes Gf.
    const modulus = smeared ? cellSize(body, index) * bandModulus(yieldStress, fractureEnergy) : softeningModulus;
    const law = laws[cell.material]({ yieldStress, modulus, untilBifurcation: Boolean(fractureEnergy) && !smeared });
    return { cell: plastic, law, shearModulus: mu, steadying: mu * (1e-3 - modulus / (3 * mu + modulus)) };
  });
  const unknowns = unknownOf.slice(0, nodes.length);
  const fixedTerms = [
    new ProjectionTerm(mixed, unknowns, coupled, length),
    new FootingTerm(space, footings, (footing, node) => unknownOf[rotation(footing, node)]),
  ] as const;
  return { solid, materials, options, space, laws, bulks, fixedTerms, pressure: { nodes, unknowns, scale } };
}
