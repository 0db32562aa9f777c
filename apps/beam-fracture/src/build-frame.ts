import { refuse, suggestName } from "@fissura/errors";
import { beamSection, type FrameLoad, type FrameModel, type Member } from "@fissura/sda-embedded";
import { type CasePath, within } from "@fissura/workflow";
import { type BeamFractureCase, COMPONENTS } from "./schema";

export const DEGREE = Math.PI / 180;

/** A weighted sum of the reactions or of the displacements. */
export interface FrameMonitor {
  readonly reaction: boolean;
  readonly unknowns: readonly number[];
  readonly weight: number;
}

export interface BuiltFrame {
  readonly model: FrameModel;
  readonly memberNames: readonly string[];
  readonly monitors: Readonly<Record<string, FrameMonitor>>;
}

/** Finds the places of names in a list, where several may have the same. */
function finder(
  kind: string,
  known: readonly string[],
): (names: string | readonly string[], ...path: CasePath) => number[] {
  const places = new Map<string, number[]>();
  for (const [place, name] of known.entries()) places.set(name, [...(places.get(name) ?? []), place]);
  return (names, ...path) =>
    [names]
      .flat()
      .flatMap(
        (name) =>
          places.get(name) ?? refuse(path, `There is no ${kind} "${name}".`, suggestName(name, [...places.keys()])),
      );
}

/** @throws InputError whose path leads to the fault */
export function buildFrame(parsedCase: BeamFractureCase): BuiltFrame {
  const { members: entries, spin, loading } = parsedCase;
  const nodeNames = Object.keys(parsedCase.nodes);
  const dimension = Object.values(parsedCase.nodes)[0]?.length ?? 2;
  const sized = (vector: readonly number[], size: number, ...path: CasePath): readonly number[] =>
    vector.length === size
      ? vector
      : refuse(
          path,
          `This frame is ${dimension === 2 ? "plane" : "in space"}.`,
          `Give ${size === 1 ? "one number" : `${size} numbers`}.`,
        );
  const nodes = nodeNames.map((name) => sized(parsedCase.nodes[name], dimension, "nodes", name));
  const memberNames = entries.map(({ name, from, to }) => name ?? `${from}-${to}`);
  const [findNodes, findSections, findMembers] = [
    finder("node", nodeNames),
    finder("section", Object.keys(parsedCase.sections)),
    finder("member", memberNames),
  ];
  const sections = Object.entries(parsedCase.sections).map(([name, entry]) =>
    within(["sections", name], () => beamSection(entry, dimension)),
  );
  const members = entries.map(({ from, to, section, center, up, ...own }, index): Member => {
    const order = (own.element ?? parsedCase.element ?? (dimension === 2 ? "line3" : "line2")) === "line3" ? 3 : 2;
    if (up && dimension === 2) refuse(["members", index, "up"], "A plane frame bends only in its plane.", "Remove it.");
    const divisions = own.divisions ?? parsedCase.divisions;
    const { plasticity, hinges } = parsedCase.sections[section] ?? {};
    return {
      nodes: [findNodes(from, "members", index, "from")[0], findNodes(to, "members", index, "to")[0]],
      section: findSections(section, "members", index, "section")[0],
      order,
      divisions: divisions ?? (order === 3 ? 4 : 8),
      shortEnds: divisions === undefined && Boolean(plasticity || hinges),
      center: center && sized(center, dimension, "members", index, "center"),
      up: up && sized(up, dimension, "members", index, "up"),
    };
  });
  const joined = new Set(members.flatMap((member) => member.nodes));
  const loose = nodeNames.find((_, node) => !joined.has(node));
  if (loose) refuse(["nodes", loose], "No member ends at this node.", "Remove it, or divide a member there.");

  const components: readonly (typeof COMPONENTS)[number][] =
    dimension === 2 ? ["x", "y", "rotation"] : COMPONENTS.filter((name) => name !== "rotation");
  const width = components.length;
  const componentOf = (name: (typeof COMPONENTS)[number], ...path: CasePath): number =>
    components.includes(name)
      ? components.indexOf(name)
      : refuse(path, `This frame has no "${name}".`, `Use ${components.join(", ")}.`);
  const held = new Map<number, number>();
  const supports = parsedCase.supports.flatMap((entry, index) => {
    for (const name of COMPONENTS) if (name in entry) componentOf(name, "supports", index, name);
    const values = components.map((name, k) =>
      entry[name] === undefined ? undefined : entry[name] * (k < dimension ? 1 : DEGREE),
    );
    return findNodes(entry.on, "supports", index, "on").map((node) => {
      for (const [k, value] of values.entries()) {
        if (value === undefined) continue;
        if ((held.get(width * node + k) ?? value) !== value)
          refuse(
            ["supports", index, components[k]],
            `An earlier support holds node "${nodeNames[node]}" at another value.`,
            "Remove one of them.",
          );
        held.set(width * node + k, value);
      }
      return { node, values };
    });
  });
  const loads = parsedCase.loads.flatMap(({ on, force, moment = [], distributed, constant }, index): FrameLoad[] => {
    if (distributed)
      return findMembers(on, "loads", index, "on").map((member) => ({
        member,
        constant,
        distributed: sized(distributed, dimension, "loads", index, "distributed"),
      }));
    const values = force
      ? sized(force, dimension, "loads", index, "force")
      : [...nodes[0].map(() => 0), ...sized([moment].flat(), width - dimension, "loads", index, "moment")];
    return findNodes(on, "loads", index, "on").map((node) => ({ node, values, constant }));
  });
  const monitors = Object.entries(parsedCase.monitors).map(
    ([name, { reaction, displacement = [], component }]): [string, FrameMonitor] => {
      const k = componentOf(component, "monitors", name, "component");
      const places = findNodes(reaction ?? displacement, "monitors", name, reaction ? "reaction" : "displacement");
      if (reaction && !supports.some(({ node, values }) => places.includes(node) && values[k] !== undefined))
        refuse(["monitors", name], `No support holds "${component}" there.`, "Name a supported node and component.");
      const weight = reaction ? 1 : 1 / (places.length * (k < dimension ? 1 : DEGREE));
      return [name, { reaction: reaction !== undefined, unknowns: places.map((node) => width * node + k), weight }];
    },
  );

  if (!loading.times && (spin || loading.newmark))
    refuse(spin ? ["spin"] : ["loading", "newmark"], "A static run has no inertia.", 'Remove it, or give "times".');
  const turning = spin && {
    node: findNodes(spin.about, "spin", "about")[0],
    rate: sized([spin.rate].flat(), width - dimension, "spin", "rate").map((rate) => rate * DEGREE),
  };
  const dynamics = loading.times && { ...loading.newmark, spin: turning };
  return {
    model: { nodes, sections, members, supports, loads, dynamics },
    memberNames,
    monitors: Object.fromEntries(monitors),
  };
}
