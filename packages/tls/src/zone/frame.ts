import { Basis, buildFrame, type Frame, simplexMesh } from "@fissura/fe-core";
import { fillMidEdgeNodes } from "@fissura/levelset";
import { type Field, nodesOfCell, type Point } from "@fissura/mesh";
import type { Entry } from "../parallel/records";
import type { Zone } from "./zone";

/** Where the term's xx, yy, xy and zz stand in a frame's stress. */
const COMPONENTS = [0, 1, 3, 2];

/** The integrals of the stress, of the equivalent plastic strain and of 1, over each cell or piece of one. */
export type CellIntegrals = readonly (readonly [cell: number, integrals: Float64Array])[];
const [PLASTIC, VOLUME] = [4, 5];

/** Of the zone's last evaluation. The root gets those of every rank, and so can draw a frame by itself. */
export function gatherIntegrals({ points, term, subdomain }: Zone, history: Float64Array): CellIntegrals {
  const { stress, width } = term;
  const entries: Entry[] = [];
  points.cells.forEach((cell, index) => {
    if (!subdomain.ownCells[cell]) return;
    const own = [0, 0, 0, 0, 0, 0];
    for (let point = points.pointStart[index]; point < points.pointStart[index + 1]; point++) {
      const weight = points.weights[point];
      for (let k = 0; k < 4; k++) own[k] += weight * stress[4 * point + k];
      if (width > 0) own[PLASTIC] += weight * history[width * point + width - 1];
      own[VOLUME] += weight;
    }
    entries.push([cell, own]);
  });
  return subdomain.gather(entries);
}

/** The means by volume around each node of the zone's cells. */
function nodalMeans({ space }: Zone, integrals: CellIntegrals): Map<number, number[]> {
  const sums = new Map<number, number[]>();
  for (const [cell, own] of integrals) {
    for (const node of nodesOfCell(space.body, cell)) {
      sums.set(node, sums.get(node)?.map((sum, k) => sum + own[k]) ?? Array.from(own));
    }
  }
  for (const [node, sum] of sums) {
    sums.set(
      node,
      sum.map((value) => value / sum[VOLUME]),
    );
  }
  return sums;
}

/** The fields of a solution, times `scale`. Fully damaged material is left out, so cracks show as gaps. */
export function zoneFrame(zone: Zone, solution: Float64Array, integrals: CellIntegrals, scale: number): Frame {
  const { space, band, term, model } = zone;
  const { body } = space;
  const scaled = solution.map((value) => scale * value);
  const [displacement, stress] = buildFrame(space, scaled).nodeFields;
  const means = nodalMeans(zone, integrals);
  for (const [node, mean] of means) {
    for (let k = 0; k < 4; k++) stress.values[6 * node + COMPONENTS[k]] = scale * mean[k];
  }
  const vonMises = Float64Array.from(zone.levels, (_, node) => {
    const [xx, yy, zz, xy] = [0, 1, 2, 3].map((k) => stress.values[6 * node + k]);
    return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy ** 2);
  });
  const levels = zone.levels.slice();
  fillMidEdgeNodes(body, levels);
  const damageAt = (level: number): number =>
    (model.skeleton?.bulkDamage ?? 1) * model.profile.damage(Math.min(1, Math.max(0, level / model.length)));
  // The level set runs on into a material that stays elastic.
  const damages = (cell: number): boolean => model.materials[model.solid.cellMaterial[cell]] !== undefined;
  const { start, items } = body.nodeCells;
  const damage = levels.map((level, node) =>
    level > 0 && items.subarray(start[node], start[node + 1]).some(damages) ? damageAt(level) : 0,
  );
  const scalar = (name: string, values: Float64Array): Field => ({ name, components: 1, values });
  const nodeFields = [
    displacement,
    stress,
    scalar("vonMises", vonMises),
    scalar("damage", damage),
    scalar("levelSet", levels),
  ];
  if (term.width > 0) {
    const equivalent = new Float64Array(body.nodeCount);
    for (const [node, mean] of means) equivalent[node] = mean[PLASTIC];
    nodeFields.push(scalar("plasticStrain", equivalent));
  }

  const cracked = space.partition?.pieces ?? new Map();
  const removes = (level: number): boolean => !model.skeleton && level > model.length;
  const replaced = band.cells.filter(
    (cell) => cracked.has(cell) || nodesOfCell(body, cell).some((node) => removes(levels[node])),
  );
  const basis = new Basis(space);
  const triangles: Point[][] = [];
  const samples: number[][] = nodeFields.map(() => []);
  const moved = new Float64Array(2);
  for (const simplex of replaced.flatMap((cell) => band.subdivision.simplicesOf(cell))) {
    if (damages(simplex.cell) && removes(band.meanLevel(simplex.vertices))) continue;
    const reference = band.reference(simplex.cell, simplex.vertices);
    const nodes = nodesOfCell(body, simplex.cell);
    basis.enter(simplex.cell, space.regionAt(simplex));
    const sample = (vertex: number, corner: number): Point => {
      const [xi, eta] = reference.slice(2 * corner);
      basis.evaluate(reference, 2 * corner);
      basis.displacement(scaled, moved);
      nodeFields.forEach(({ name, components, values }, field) => {
        if (name === "displacement") samples[field].push(...moved);
        else if (name === "damage") samples[field].push(damages(simplex.cell) ? damageAt(band.levelAt(vertex)) : 0);
        else {
          for (let k = 0; k < components; k++) {
            const [a, b, c] = [0, 1, 2].map((local) => values[components * nodes[local] + k]);
            samples[field].push(a + xi * (b - a) + eta * (c - a));
          }
        }
      });
      return [basis.mapping.position[0], basis.mapping.position[1]];
    };
    triangles.push(simplex.vertices.map(sample));
  }
  const pieceFields = nodeFields.map((field, index) => ({ ...field, values: Float64Array.from(samples[index]) }));
  const pieces = { ...simplexMesh(2, triangles, 3), nodeFields: pieceFields };
  const faces = (space.partition?.faces ?? []).map(({ vertices }) =>
    vertices.map((vertex) => band.subdivision.position(vertex)),
  );
  const cracks = faces.length > 0 ? [simplexMesh(2, faces, 2)] : [];
  return { nodeFields, replacedCells: Int32Array.from(replaced), pieces, cracks };
}
