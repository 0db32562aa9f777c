import { RotationSvd } from "@fissura/linalg";
import type { Field, Mesh } from "@fissura/mesh";
import { createMesh } from "@fissura/mesh";
import type { Deformable } from "../motion/deformable";
import type { FractureSimulation, FractureState } from "../simulation";
import { Skin } from "./skin";

/** Undeformed triangles, joined within each piece. */
export interface Picture extends Mesh {
  /** `displacement`, `velocity`, `energyDensity`, `plasticStretch`, and `damage`, which is 1 on fragments. */
  readonly nodeFields: readonly Field[];
  /** The piece of each triangle. */
  readonly pieces: Int32Array;
}

/** At each node, the means of Ψ, of the largest plastic stretch or its inverse, and of being a fragment. */
function nodalMeans(solid: Deformable, state: FractureState): Float64Array[] {
  const { mesh, masses } = solid;
  const { corners, dimension } = solid.scene.lattice;
  const svd = new RotationSvd(dimension);
  const [energies, stretches, damage] = [0, 1, 2].map(() => new Float64Array(mesh.sites.length));
  for (let element = 0; element < mesh.cells.length; element++) {
    const energy = state.energies[element];
    const flows = solid.scene.bodies[mesh.bodies[element]].elasticLimit !== undefined;
    const values = flows && svd.decompose(state.plastic.subarray(9 * element, 9 * element + 9)).values;
    const stretch = values ? Math.max(values[0], 1 / values[dimension - 1]) : 1;
    for (let k = corners * element; k < corners * (element + 1); k++) {
      const node = mesh.nodes[k];
      energies[node] += (energy * masses.atCorners[k]) / masses.atNodes[node];
      stretches[node] += (stretch * masses.atCorners[k]) / masses.atNodes[node];
      damage[node] = Math.min(1, mesh.generations[element]);
    }
  }
  return [energies, stretches, damage];
}

/** Makes the function that draws a state: the material in 2D, and its surface in 3D. */
export function createPainter(simulation: FractureSimulation): (state: FractureState) => Picture {
  const { lattice } = simulation.scene;
  const { corners, dimension } = lattice;
  const skin = new Skin(lattice);
  const outlineOf = (
    solid: Deformable,
  ): { ends: number[]; weights: number[]; triangles: number[]; pieces: number[] } => {
    const [ends, weights, triangles, pieces]: number[][] = [[], [], [], []];
    const numbers = new Map<string, number>();
    for (const [element, list] of skin.of(solid.mesh)) {
      const nodes = [...solid.mesh.nodes.subarray(corners * element, corners * (element + 1))];
      const order = [...nodes.keys()].sort((a, b) => nodes[a] - nodes[b]);
      for (const point of list.flat()) {
        let key = "";
        for (const a of order) if (point[a] > 1e-9) key += `${nodes[a]}:${Math.round(1e9 * point[a])} `;
        const number = numbers.get(key) ?? numbers.size;
        triangles.push(number);
        if (number < numbers.size) continue;
        numbers.set(key, number);
        ends.push(...nodes);
        weights.push(...point);
      }
      for (const _ of list) pieces.push(solid.masses.pieces[nodes[0]]);
    }
    return { ends, weights, triangles, pieces };
  };
  const outlines = new WeakMap<Deformable, ReturnType<typeof outlineOf>>();
  return (state) => {
    const solid = simulation.solidOf(state);
    const outline = outlines.get(solid) ?? outlineOf(solid);
    outlines.set(solid, outline);
    const { ends, weights, triangles, pieces } = outline;
    const sample = (name: string, nodal: Float64Array, components: number = 1): Field => {
      const values = new Float64Array((components * ends.length) / corners);
      for (let k = 0; k < ends.length; k++) {
        const first = components * Math.floor(k / corners);
        for (let c = 0; c < components; c++) values[first + c] += weights[k] * nodal[components * ends[k] + c];
      }
      return { name, components, values };
    };
    const [energies, stretches, damage] = nodalMeans(solid, state);
    const places = sample("", solid.positions(new Float64Array(state.displacement.length)), dimension).values;
    const nodeFields = [
      sample("displacement", state.displacement, dimension),
      sample("velocity", state.velocity, dimension),
      sample("energyDensity", energies),
      sample("plasticStretch", stretches),
      sample("damage", damage),
    ];
    return { ...createMesh("tri3", dimension, places, triangles), nodeFields, pieces: Int32Array.from(pieces) };
  };
}

/** The deformed picture as a Wavefront OBJ file, with an object for each piece. */
export function formatObj({ dimension, coordinates, cellNodes, nodeFields, pieces }: Picture): string {
  const [displacement, damage] = ["displacement", "damage"].map(
    (name) => nodeFields.find((field) => field.name === name)?.values ?? [],
  );
  const lines: string[] = [];
  for (let at = 0; at < coordinates.length; at += dimension) {
    const place = [0, 1, 2].map((k) =>
      k < dimension ? Number((coordinates[at + k] + displacement[at + k]).toPrecision(8)) : 0,
    );
    lines.push(`v ${place.join(" ")}`);
  }
  let current = -1;
  for (const cell of [...pieces.keys()].sort((a, b) => pieces[a] - pieces[b])) {
    const [a, b, c] = cellNodes.subarray(3 * cell, 3 * cell + 3);
    if (pieces[cell] !== current) lines.push(`o ${damage[a] > 0.5 ? "fragment" : "body"}-${pieces[cell]}`);
    current = pieces[cell];
    lines.push(`f ${a + 1} ${b + 1} ${c + 1}`);
  }
  return `${lines.join("\n")}\n`;
}
