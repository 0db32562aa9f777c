import { type Frame, simplexMesh } from "@fissura/fe-core";
import { type Body, cellCode, createBody, type Field } from "@fissura/mesh";
import { type Matrix, plus, type Vector, weighted } from "../kinematics/voigt";
import type { BeamElement, FrameMesh, Station } from "./frame-mesh";
import { bendingAxes, type FrameModel } from "./frame-model";
import type { FrameState } from "./frame-problem";
import { turnBy, turned } from "./rotations";
import { STATE } from "./section-law";

export interface HingeReport {
  readonly member: number;
  /** Which of the section's resultants has failed. */
  readonly mode: number;
  readonly position: Vector;
  readonly deformed: Vector;
  /** At the end of the step in which it opened. */
  readonly loadFactor: number;
  readonly jump: number;
  readonly dissipated: number;
  /** The share of its strength that it still has. */
  readonly left: number;
}

/** Half the width at which members are drawn, as a share of the frame's size. */
const HALF_WIDTH = 0.006;
const CORNERS = {
  2: [[-1], [1]],
  3: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ],
};

/** Reads a frame's states as pictures and lists. */
export class FrameView {
  /** The members as narrow strips, or in space as bars, with a cell between each two nodes. */
  readonly body: Body;
  private readonly corners: readonly { readonly node: number; readonly station: Station; readonly arm: Vector }[];

  constructor(
    private readonly model: FrameModel,
    private readonly mesh: FrameMesh,
  ) {
    const { dimension, elements, nodes, graph, stations } = mesh;
    const meanLength = stations.reduce((sum, { length }) => sum + length, 0) / model.members.length;
    const half = Math.min(HALF_WIDTH * graph.bounds.size, 0.05 * meanLength);
    this.corners = elements.flatMap((element) =>
      element.stations.flatMap((station, span) =>
        [0, 1].flatMap((end) => {
          const ring = CORNERS[dimension].map((signs) =>
            weighted(
              station.axes.slice(1),
              signs.map((sign) => sign * half),
            ),
          );
          return (dimension === 2 && end === 0 ? ring.reverse() : ring).map((arm) => ({
            node: element.nodes[span + end],
            station,
            arm,
          }));
        }),
      ),
    );
    const size = 2 ** dimension;
    this.body = createBody({
      dimension,
      coordinates: Float64Array.from(this.corners.flatMap(({ node, arm }) => plus(nodes[node], arm))),
      cellCodes: new Uint8Array(stations.length).fill(cellCode(dimension === 2 ? "quad4" : "hex8")),
      cellStart: Int32Array.from({ length: stations.length + 1 }, (_, cell) => size * cell),
      cellNodes: Int32Array.from(this.corners.keys()),
      groups: [],
    });
  }

  frame(state: FrameState): Frame {
    const { dimension, width } = this.mesh;
    const displacement = this.corners.flatMap(({ node, arm }) => {
      const turn =
        dimension === 2
          ? turnBy([0, 0, state.displacement[width * node + 2]])
          : [...state.turns.subarray(4 * node, 4 * node + 4)];
      return plus(plus(this.moved(state, node), turned(turn, [arm[0], arm[1], arm[2] ?? 0])), arm, -1);
    });
    const names =
      dimension === 2
        ? ["axialForce", "shearForce", "moment"]
        : ["axialForce", "shearForceY", "shearForceZ", "torque", "momentY", "momentZ"];
    const field = (name: string, place: number): Field => ({
      name,
      components: 1,
      values: Float64Array.from(this.corners, ({ station }) => state.stations[station.index * STATE.length + place]),
    });
    const nodeFields = [
      { name: "displacement", components: dimension, values: Float64Array.from(displacement) },
      ...names.map((name, k) => field(name, STATE.resultants + k)).reverse(),
      field("hingeJump", STATE.jump),
    ];
    const none = nodeFields.map((own) => ({ ...own, values: new Float64Array(0) }));
    return {
      nodeFields,
      replacedCells: new Int32Array(0),
      pieces: { ...simplexMesh(dimension, [], dimension + 1), nodeFields: none },
      cracks: [],
    };
  }

  /** Each member as a line through its nodes, undeformed unless a state is given. */
  lines(state?: FrameState): Matrix[] {
    return this.byMember().map((elements) =>
      [elements[0].nodes[0], ...elements.flatMap(({ nodes }) => nodes.slice(1))].map((node) =>
        state ? plus(this.mesh.nodes[node], this.moved(state, node)) : this.mesh.nodes[node],
      ),
    );
  }

  /** For each member its stations, with the largest bending moment of each and the direction of the side that it stretches. */
  moments(state: FrameState): { position: Vector; side: Vector; moment: number }[][] {
    return this.byMember().map((elements) =>
      elements.flatMap(({ stations }) =>
        stations.map(({ index, section, position, axes }) => {
          const moments = bendingAxes(this.model.sections[section]).map(
            (k) => state.stations[index * STATE.length + STATE.resultants + k],
          );
          const moment = Math.hypot(...moments);
          const side =
            moments.length === 1
              ? weighted([axes[1]], [-Math.sign(moments[0])])
              : weighted([axes[2], axes[1]], [moments[0] / (moment || 1), -moments[1] / (moment || 1)]);
          return { position, side, moment };
        }),
      ),
    );
  }

  /** In the order in which they opened. */
  hinges(state: FrameState): HingeReport[] {
    const owners = this.mesh.elements.flatMap((element) => element.stations.map(() => element));
    return state.hinges.map(({ station, loadFactor }) => {
      const { member, section, position, shapes } = this.mesh.stations[station];
      const own = state.stations.subarray(station * STATE.length);
      const [mode, travelled] = [own[STATE.mode] - 1, own[STATE.travelled]];
      const curve = this.model.sections[section].hinges?.[mode];
      return {
        member,
        mode,
        position,
        deformed: plus(
          position,
          weighted(
            owners[station].nodes.map((node) => this.moved(state, node)),
            shapes,
          ),
        ),
        loadFactor,
        jump: own[STATE.jump],
        dissipated: curve?.work(travelled) ?? 0,
        left: curve ? curve.traction(travelled) / curve.tensileStrength : 1,
      };
    });
  }

  private moved({ displacement }: FrameState, node: number): Vector {
    const { width, dimension } = this.mesh;
    return [...displacement.subarray(width * node, width * node + dimension)];
  }

  private byMember(): BeamElement[][] {
    const lists = this.model.members.map((): BeamElement[] => []);
    for (const element of this.mesh.elements) lists[element.stations[0].member].push(element);
    return lists;
  }
}
