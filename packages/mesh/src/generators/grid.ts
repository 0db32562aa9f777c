import { CELL_SHAPES, type CellType, cellCode } from "../cells/cell-types";
import { FACETS_PER_CELL, type Group, type Mesh } from "../mesh";
import { optionError, requireElement, requireFewEnoughCells, requireNumbers, requirePositive } from "./options";
import { facetGroup, uniformMesh, withMidEdgeNodes } from "./uniform-mesh";

export const PLANE_ELEMENTS = ["tri3", "tri6", "quad4", "quad8"] as const;
export const SOLID_ELEMENTS = ["tet4", "tet10", "hex8", "wedge6", "pyramid5"] as const;
export type PlaneElement = (typeof PLANE_ELEMENTS)[number];
export type SolidElement = (typeof SOLID_ELEMENTS)[number];

export interface GridOptions<Element> {
  /** Length along each axis. */
  readonly size: readonly number[];
  /** Grid blocks along each axis. A block is two triangles, two wedges, six tetrahedra or six pyramids. */
  readonly cells: readonly number[];
  readonly element?: Element;
  /** The lowest corner; zero by default. */
  readonly origin?: readonly number[];
  /** With `crossed`, a block is four triangles about its centre, or five tetrahedra whose diagonals alternate. */
  readonly pattern?: "diagonal" | "crossed";
}

/** The names of the low and high sides along x, y and z. */
export const SIDE_NAMES: readonly (readonly string[])[] = [
  ["left", "right"],
  ["bottom", "top"],
  ["back", "front"],
];

const CENTER = 8;

/** The cells of one block. A corner is x + 2y + 4z, with each of those 0 or 1. */
const BLOCKS: Partial<Record<CellType, string>> = {
  tri3: "013 032",
  quad4: "0132",
  // Kuhn's six tetrahedra round the long diagonal match across faces.
  tet4: "0137 0327 0267 0647 0457 0517",
  hex8: "01324576",
  wedge6: "013457 032476",
  pyramid5: "01328 46758 04518 23768 02648 15738",
};

/** The same with no preferred direction, for the blocks of even and of odd position. */
const CROSSED: Partial<Record<CellType, readonly string[]>> = {
  tri3: ["018 138 328 208"],
  tet4: ["0536 0135 0326 0456 3576", "1247 0124 1327 1745 2647"],
};

type Block = readonly (readonly number[])[];

/**
 * A regular mesh of a rectangle, with the groups `left`, `right`, `bottom` and `top`.
 * @throws InputError on bad options
 */
export function rectangleMesh(options: GridOptions<PlaneElement>): Mesh {
  const element = options.element ?? "tri3";
  requireElement(element, PLANE_ELEMENTS, "rectangle");
  return gridMesh(2, element, options);
}

/**
 * A regular mesh of a box, with the groups `left`, `right`, `bottom`, `top`, `back` and `front`.
 * @throws InputError on bad options
 */
export function boxMesh(options: GridOptions<SolidElement>): Mesh {
  const element = options.element ?? "tet4";
  requireElement(element, SOLID_ELEMENTS, "box");
  return gridMesh(3, element, options);
}

function gridMesh(dimension: number, element: CellType, options: GridOptions<CellType>): Mesh {
  const { size, cells, origin = new Array<number>(dimension).fill(0) } = options;
  checkGrid(dimension, size, cells, origin);
  const { linear } = CELL_SHAPES[cellCode(element)];
  const patterns = options.pattern === "crossed" ? CROSSED[linear] : [BLOCKS[linear] ?? ""];
  if (!patterns) {
    throw optionError(["pattern"], `A grid of ${element} cannot be crossed.`, "Use triangles or tetrahedra.");
  }
  const blocks = patterns.map((words) => words.split(" ").map((word) => Array.from(word, Number)));
  const [block] = blocks;
  const blockCount = cells.reduce((product, count) => product * count);
  requireFewEnoughCells(blockCount * block.length, ["cells"], "Use fewer cells.");

  const corners = latticePoints(origin, size, cells, false);
  let coordinates = corners;
  if (block[0].includes(CENTER)) {
    coordinates = new Float64Array(corners.length + dimension * blockCount);
    coordinates.set(corners);
    coordinates.set(latticePoints(origin, size, cells, true), corners.length);
  }
  const cellNodes = connect(cells, blocks, corners.length / dimension);
  const mesh = uniformMesh(linear, coordinates, cellNodes, sideGroups(cells, linear, blocks));
  return element === linear ? mesh : withMidEdgeNodes(mesh, element);
}

function checkGrid(
  dimension: number,
  size: readonly number[],
  cells: readonly number[],
  origin: readonly number[],
): void {
  requireNumbers(size, dimension, ["size"]);
  requireNumbers(cells, dimension, ["cells"]);
  requireNumbers(origin, dimension, ["origin"]);
  for (let axis = 0; axis < dimension; axis++) {
    requirePositive(size[axis], ["size", axis]);
    if (!Number.isInteger(cells[axis]) || cells[axis] < 1) {
      throw optionError(
        ["cells", axis],
        `"cells" must be whole numbers from 1 up, not ${cells[axis]}.`,
        "Give the number of cells along each axis.",
      );
    }
    if (size[axis] / cells[axis] < 1e-12 * Math.abs(origin[axis])) {
      throw optionError(
        ["origin", axis],
        "The origin is so far away that round-off would merge neighbouring nodes.",
        "Move the origin nearer to zero.",
      );
    }
  }
}

/** The corners of all blocks, or their centres, with x running fastest. */
function latticePoints(
  origin: readonly number[],
  size: readonly number[],
  cells: readonly number[],
  centers: boolean,
): Float64Array {
  const [xs, ys, zs] = cells.map((count, axis) =>
    Float64Array.from(
      { length: centers ? count : count + 1 },
      (_, index) => origin[axis] + size[axis] * ((centers ? index + 0.5 : index) / count),
    ),
  );
  const layers = cells.length === 3 ? zs.length : 1;
  const points = new Float64Array(xs.length * ys.length * layers * cells.length);
  let filled = 0;
  for (let k = 0; k < layers; k++) {
    for (let j = 0; j < ys.length; j++) {
      for (let i = 0; i < xs.length; i++) {
        points[filled++] = xs[i];
        points[filled++] = ys[j];
        if (cells.length === 3) points[filled++] = zs[k];
      }
    }
  }
  return points;
}

function connect([nx, ny, nz = 1]: readonly number[], blocks: readonly Block[], firstCenter: number): Int32Array {
  const row = nx + 1;
  const layer = row * (ny + 1);
  const lists = blocks.map((block) => block.flat());
  const offsets = [0, 1, row, row + 1, layer, layer + 1, layer + row, layer + row + 1];
  const cellNodes = new Int32Array(nx * ny * nz * lists[0].length);
  let filled = 0;
  let center = firstCenter;
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, center++) {
        const lowest = i + j * row + k * layer;
        const corners = lists[(i + j + k) % lists.length];
        for (let n = 0; n < corners.length; n++)
          cellNodes[filled++] = corners[n] === CENTER ? center : lowest + offsets[corners[n]];
      }
    }
  }
  return cellNodes;
}

function sideGroups(cells: readonly number[], type: CellType, blocks: readonly Block[]): Group[] {
  const { facets } = CELL_SHAPES[cellCode(type)];
  const counts = [cells[0], cells[1], cells[2] ?? 1];
  const strides = [1, counts[0], counts[0] * counts[1]];
  return cells.flatMap((count, axis) =>
    SIDE_NAMES[axis].map((name, end) => {
      const onSide = (corner: number): boolean => corner !== CENTER && ((corner >> axis) & 1) === end;
      const ofBlocks = blocks.map((block) =>
        block.flatMap((corners, cell) =>
          facets.flatMap((facet, side) =>
            facet.every((local) => onSide(corners[local])) ? cell * FACETS_PER_CELL + side : [],
          ),
        ),
      );
      const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
      const found: number[] = [];
      for (let i = 0; i < counts[first]; i++) {
        for (let j = 0; j < counts[second]; j++) {
          const index = end * (count - 1) * strides[axis] + i * strides[first] + j * strides[second];
          const ofBlock = ofBlocks[(end * (count - 1) + i + j) % blocks.length];
          for (const facet of ofBlock) found.push(index * blocks[0].length * FACETS_PER_CELL + facet);
        }
      }
      return facetGroup(name, found);
    }),
  );
}
