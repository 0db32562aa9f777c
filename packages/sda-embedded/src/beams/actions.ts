import { InputError } from "@fissura/errors";
import { NewmarkTerm } from "@fissura/fe-core";
import { cross } from "@fissura/mesh";
import { plus, type Vector } from "../kinematics/voigt";
import type { FrameMesh } from "./frame-mesh";
import type { FrameModel } from "./frame-model";

/** A frame's supports and loads on its unknowns. All but `constant` are for a unit load factor. */
export interface Actions {
  readonly fixed: Int32Array;
  readonly prescribed: Float64Array;
  readonly scaled: Float64Array;
  readonly constant: Float64Array;
}

/** Adds what is spread along the members, given per unit length for a node's components. */
function spread(
  { elements, width }: FrameMesh,
  densityOf: (member: number) => Vector | undefined,
  sum: Float64Array,
): void {
  for (const { nodes, stations } of elements) {
    const density = densityOf(stations[0].member);
    if (!density) continue;
    for (const { shapes, length } of stations)
      for (const [a, node] of nodes.entries())
        for (const [k, value] of density.entries()) sum[width * node + k] += shapes[a] * length * value;
  }
}

export function actionsOf(model: FrameModel, mesh: FrameMesh): Actions {
  const { width, nodes } = mesh;
  const held = new Map<number, number>();
  for (const { node, values } of model.supports)
    for (const [k, value] of values.entries()) if (value !== undefined) held.set(width * node + k, value);
  const fixed = Int32Array.from(held.keys()).sort();
  const [scaled, constant] = [false, true].map((kind) => {
    const sum = new Float64Array(width * nodes.length);
    const along = new Map<number, Vector>();
    for (const load of model.loads.filter(({ constant = false }) => constant === kind)) {
      if ("node" in load) for (const [k, value] of load.values.entries()) sum[width * load.node + k] += value;
      else along.set(load.member, plus(load.distributed, along.get(load.member) ?? [0, 0, 0]));
    }
    spread(mesh, (member) => along.get(member), sum);
    return sum;
  });
  return { fixed, prescribed: Float64Array.from(fixed, (unknown) => held.get(unknown) ?? 0), scaled, constant };
}

/**
 * The lumped inertia of a frame that has `dynamics`, with its first history and kinetic energy.
 * @throws InputError if a section has no mass
 */
export function inertiaOf(
  model: FrameModel,
  mesh: FrameMesh,
  fixed: Int32Array,
): { term: NewmarkTerm; history: Float64Array; energy: number } | undefined {
  const { dynamics, sections, members } = model;
  if (!dynamics) return undefined;
  const { width, dimension, nodes } = mesh;
  const masses = new Float64Array(width * nodes.length);
  const densityOf = (member: number): Vector => {
    const { mass, rotaryInertia = 0 } = sections[members[member].section];
    if (!mass)
      throw new InputError("A run in time needs the mass of this member's section.", 'Give the section a "density".', {
        path: ["members", member],
      });
    return Array.from({ length: width }, (_, k) => (k < dimension ? mass : rotaryInertia));
  };
  spread(mesh, densityOf, masses);
  const blocks = Array.from(masses, (mass, unknown) => ({
    unknowns: Int32Array.of(unknown),
    values: Float64Array.of(mass),
  }));
  const term = new NewmarkTerm(blocks, masses.length, fixed, dynamics);
  const history = term.createHistory();
  const velocity = history.subarray(masses.length, 2 * masses.length);
  const { spin } = dynamics;
  for (let node = 0; spin && node < nodes.length; node++) {
    const [x, y, z = 0] = plus(nodes[node], nodes[spin.node], -1);
    velocity.set(
      [...cross(dimension === 2 ? [0, 0, spin.rate[0]] : spin.rate, [x, y, z]).slice(0, dimension), ...spin.rate],
      width * node,
    );
  }
  return { term, history, energy: masses.reduce((sum, mass, k) => sum + (mass * velocity[k] ** 2) / 2, 0) };
}
