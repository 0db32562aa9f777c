import { type Body, nodesOfCell } from "@fissura/mesh";

/** The weights α of Csati (2019), (3.34): for each node, its share in each multiplier. They sum to 1 at every node. */
export interface Multipliers {
  readonly count: number;
  readonly shares: ReadonlyMap<number, ReadonlyMap<number, number>>;
}

type Shares = Map<number, number>;

function mean(list: readonly Shares[]): Shares {
  const sum: Shares = new Map();
  for (const shares of list)
    for (const [multiplier, share] of shares) sum.set(multiplier, (sum.get(multiplier) ?? 0) + share / list.length);
  return sum;
}

/** Links the nodes of the cells that one straight segment runs through, in order: Csati (2019), Algorithm 3.1. */
export function linkMultipliers(body: Body, path: readonly number[]): Multipliers {
  const cells = [...new Set(path)].map((cell) => Array.from(nodesOfCell(body, cell)));
  const shares = new Map<number, Shares>();
  const sharesOf = (nodes: readonly number[]): Shares[] => nodes.flatMap((node) => shares.get(node) ?? []);
  let count = 0;
  const group = (nodes: readonly number[]): void => {
    for (const node of nodes) shares.set(node, new Map([[count, 1]]));
    count++;
  };
  // The multiplier is constant in a cell with a junction.
  const [first, last] = [cells[0], cells[cells.length - 1]];
  const merged = first.some((node) => last.includes(node));
  group(merged ? [...first, ...last] : first);
  // A cut edge; or one node, where the segment runs through it from cell to cell.
  const crossings = cells.slice(1).map((cell, k) => cell.filter((node) => cells[k].includes(node)));
  for (const nodes of crossings) {
    if (nodes.length > 0 && nodes.every((node) => !shares.has(node) && !last.includes(node))) group(nodes);
  }
  if (!merged) group(last);
  const remaining = [...new Set(crossings.flat())].filter((node) => !shares.has(node));
  const reached = remaining.map((node) => {
    const groups = new Set(
      sharesOf(crossings.filter((nodes) => nodes.includes(node)).flat()).flatMap((of) => [...of.keys()]),
    );
    return new Map([...groups].map((multiplier) => [multiplier, 1 / groups.size]));
  });
  for (const [index, node] of remaining.entries()) shares.set(node, reached[index]);
  for (const nodes of cells) {
    const around = mean(sharesOf(nodes));
    for (const [corner, node] of nodes.entries())
      if (!shares.has(node)) shares.set(node, shares.get(nodes[(corner + 2) % 4]) ?? around);
  }
  return { count, shares };
}

/** One multiplier for each node: the unstable space that the links reduce. */
export function nodalMultipliers(body: Body, path: readonly number[]): Multipliers {
  const nodes = [...new Set(path.flatMap((cell) => Array.from(nodesOfCell(body, cell))))];
  return { count: nodes.length, shares: new Map(nodes.map((node, multiplier) => [node, new Map([[multiplier, 1]])])) };
}
