import type { Deformable } from "../motion/deformable";
import type { CollisionOptions } from "../scene";
import { contestedElements } from "./broad-phase";
import { CollisionGrid } from "./collision-grid";
import { exchangeImpulse, Obstacle, stopAtRigid } from "./impulses";

/**
 * The barycentric weights of an element's particles: its corners, and then its ghosts. Those of a tetrahedron are
 * (4.41) to (4.49) of Hegemann (2013), and those of a triangle follow the same pattern.
 */
function particlesOf(corners: number): number[][] {
  const toward = (weight: number): number[][] =>
    Array.from({ length: corners }, (_, a) =>
      Array.from({ length: corners }, (_, b) => (a === b ? weight : (1 - weight) / (corners - 1))),
    );
  return [...toward(1), toward(1 / corners)[0], ...toward(0.1), ...toward(corners === 4 ? 0.4 : 0.5)];
}

/**
 * Corrects candidate velocities so that pieces enter neither one another nor the rigid bodies; 4.5. Only the grid's
 * changes come back, by (4.87), so free flight is untouched and momentum is conserved.
 * @returns the new velocities, and the work of the rigid bodies
 */
export function collide(
  solid: Deformable,
  displacement: Float64Array,
  candidate: Float64Array,
  time: number,
  { spacing: cells = 2, flip = 1, ghosts = "conserving" }: CollisionOptions = {},
): { velocity: Float64Array; work: number } {
  const { scene, mesh, masses } = solid;
  const { corners, dimension } = scene.lattice;
  const grid = new CollisionGrid(dimension, cells * scene.lattice.spacing);
  // A rigid body holds the nodes that are nearest to its surface.
  const reach = grid.spacing / 2;
  const positions = solid.positions(displacement);
  const obstacles = (scene.rigidBodies ?? []).map((rigid) => new Obstacle(rigid, time));
  const elements =
    flip < 1 ? [...mesh.cells.keys()] : contestedElements(solid, positions, grid.spacing, reach, obstacles);
  const particles = particlesOf(corners);
  // W of (4.55).
  const total = particles.length / corners;
  const isPlain = ghosts === "plain";
  const [position, speed, parts] = [new Float64Array(3), new Float64Array(3), new Float64Array(corners)];
  /** Locates a particle, and sets its velocity and the mass that it has from each corner; (4.50) to (4.54), (4.86). */
  const enter = (element: number, weights: readonly number[]): number => {
    let mass = 0;
    for (let a = 0; a < corners; a++) {
      parts[a] = (weights[a] * masses.atCorners[corners * element + a]) / total;
      mass += parts[a];
    }
    for (let axis = 0; axis < dimension; axis++) {
      position[axis] = speed[axis] = 0;
      for (let a = 0; a < corners; a++) {
        const unknown = dimension * mesh.nodes[corners * element + a] + axis;
        position[axis] += weights[a] * positions[unknown];
        speed[axis] += (isPlain ? weights[a] : parts[a] / mass) * candidate[unknown];
      }
    }
    grid.locate(masses.pieces[mesh.nodes[corners * element]], position);
    return mass;
  };
  for (const element of elements) for (const weights of particles) grid.spread(enter(element, weights), speed);
  grid.settle();
  let work = 0;
  for (const node of grid.nodes.values()) {
    const shares = [...node.shares.values()];
    for (let a = 1; a < shares.length; a++) for (let b = 0; b < a; b++) exchangeImpulse(shares[a], shares[b]);
    for (const obstacle of obstacles) {
      if (obstacle.gap(node.position) >= reach) continue;
      for (const share of shares) work += stopAtRigid(share, obstacle.rigid, obstacle.normal(node.position));
    }
  }
  const velocity = candidate.slice();
  const returning = isPlain ? particles.slice(0, corners) : particles;
  for (const element of elements) {
    for (const weights of returning) {
      enter(element, weights);
      for (let axis = 0; axis < dimension; axis++) {
        let change = (flip - 1) * speed[axis];
        for (let k = 0; k < grid.corners.length; k++) {
          const share = grid.corners[k];
          change += grid.weights[k] * (flip * share.change[axis] + (1 - flip) * share.velocity[axis]);
        }
        for (let a = 0; change !== 0 && a < corners; a++) {
          const node = mesh.nodes[corners * element + a];
          velocity[dimension * node + axis] += (change * parts[a] * (isPlain ? total : 1)) / masses.atNodes[node];
        }
      }
    }
  }
  return { velocity, work: work + stopIntruders(solid, positions, velocity, obstacles) };
}

/**
 * The grid corrects only a local mean of the velocity, so a rigid sphere would slip through a stiff mesh. Nodes that
 * have entered one are therefore stopped themselves. @returns the work done
 */
function stopIntruders(
  { scene, masses }: Deformable,
  positions: Float64Array,
  velocity: Float64Array,
  obstacles: readonly Obstacle[],
): number {
  const { dimension } = scene.lattice;
  let work = 0;
  for (const obstacle of obstacles.filter(({ rigid }) => rigid.sphere)) {
    masses.atNodes.forEach((mass, node) => {
      const at = dimension * node;
      if (obstacle.gap(positions, at) >= 0) return;
      const normal = obstacle.normal(positions, at);
      const own = normal.map((_, axis) => (axis < dimension ? velocity[at + axis] : 0));
      work += stopAtRigid({ mass, velocity: own, change: [0, 0, 0] }, obstacle.rigid, normal);
      velocity.set(own.slice(0, dimension), at);
    });
  }
  return work;
}
