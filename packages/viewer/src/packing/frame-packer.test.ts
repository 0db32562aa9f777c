import {
  boxMesh,
  cellCenter,
  cellCode,
  createBody,
  nodeCount,
  nodePosition,
  polygonMesh,
  rectangleMesh,
} from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldsOn, wedgeOpened } from "../bodies.test-support";
import { FramePacker, renderReport } from "../index";
import { fromBase64, toBase64 } from "./base64";
import { unpackBody, unpackFrame } from "./frame-packer";
import { StreamReader, StreamWriter } from "./stream";

test("whole numbers and bytes come back exactly", () => {
  const list = fc
    .nat(26)
    .chain((bits) => fc.int32Array({ min: -(2 ** bits), max: 2 ** bits, maxLength: 99, size: "max" }));
  fc.assert(
    fc.property(fc.array(fc.tuple(list, fc.constantFrom(undefined, 0, 1, 2))), (lists) => {
      const writer = new StreamWriter();
      for (const [values, differences] of lists) writer.integers(values, differences);
      const bytes = writer.finish();
      expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString("base64").replaceAll("=", ""));
      const reader = new StreamReader(fromBase64(toBase64(bytes)));
      for (const [values] of lists) expect(reader.integers()).toEqual(values);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test.each(["tri3", "tri6", "quad4", "quad8", "tet4", "tet10", "hex8"])(
  "a frame on %s keeps its values and its cut cells",
  (element) => {
    const { body, frame } = wedgeOpened(element);
    const packer = new FramePacker(body);
    const skin = unpackBody(packer.packBody());
    const unpacked = unpackFrame(packer.packFrame(frame), skin);
    expect(skin.cellCodes.length).toBe(body.dimension === 2 ? body.cellCount : body.boundaryFacets.length);
    for (const [mesh, [, stress]] of [
      [skin, unpacked.nodeFields],
      [unpacked.pieces, unpacked.pieces.nodeFields],
    ]) {
      for (let node = 0; node < nodeCount(mesh); node++) {
        expect(Math.abs(stress.values[6 * node] - 100 * nodePosition(mesh, node)[0])).toBeLessThan(0.21);
      }
    }
    const isCut = ([x, y]) => x < 0.6 && Math.abs(y - 0.5) < 0.1;
    expect([...unpacked.replacedCells]).toEqual(
      [...skin.cellCodes.keys()].filter((cell) => isCut(cellCenter(skin, cell))),
    );
    expect(unpacked.cracks[0].cellNodes).toEqual(frame.cracks[0].cellNodes);
  },
);

test("a small body far from the origin keeps its shape", () => {
  const body = createBody(
    boxMesh({ size: [1e-3, 1e-3, 1e-3], cells: [1, 1, 1], origin: [1e4, 0, 0], element: "hex8" }),
  );
  const { coordinates } = unpackBody(new FramePacker(body).packBody());
  expect(Math.max(...coordinates) - 1e4).toBeCloseTo(1e-3, 8);
});

const OUTLINE = [
  [0, 0],
  [7, 0],
  [7, 16],
  [0, 16],
];

test.each([
  ["a grid of quad4", () => rectangleMesh({ size: [7, 16], cells: [150, 334], element: "quad4" }), 200],
  ["unstructured tri3", () => polygonMesh({ outline: OUTLINE, size: 0.074, element: "tri3" }), 200],
  ["unstructured tri6", () => polygonMesh({ outline: OUTLINE, size: 0.074, element: "tri6" }), 90],
])("200 steps on 50,000 cells stay under 25 MB: %s", (_, mesh, leastFrames) => {
  const body = createBody(mesh());
  // The mode I near-tip field (Williams 1957).
  const polar = ([x, y]) => [Math.sqrt(Math.hypot(x - 3.501, y - 8)), Math.atan2(y - 8, x - 3.501) / 2];
  const nodeFields = fieldsOn(
    body,
    (point) => {
      const [root, half] = polar(point);
      return [Math.cos(half), Math.sin(half)].map((part) => root * part * (2 - Math.cos(2 * half)));
    },
    (point) => {
      const [root, half] = polar(point);
      const [sine, cosine] = [Math.sin, Math.cos].map((turn) => Math.sin(half) * turn(3 * half));
      return [1 - sine, 1 + sine, 0.5, cosine, 0, 0].map((part) => (part * Math.cos(half)) / root);
    },
  );
  const packer = new FramePacker(body);
  const packed = packer.packFrame({ ...wedgeOpened("tri3").frame, nodeFields });
  const frames = Array.from({ length: 200 }, (_, step) => ({ step, packed }));
  const page = renderReport({ title: "", status: "completed", body: packer.packBody(), frames });
  const shown = JSON.parse(/id="data">(.*?)<\/script>/.exec(page)[1]).frames;
  expect(body.cellCount).toBeGreaterThan(50_000);
  expect(page.length).toBeLessThan(25e6);
  expect(shown.length).toBeGreaterThanOrEqual(leastFrames);
  expect([shown[0].step, shown.at(-1).step]).toEqual([0, 199]);
});

test("interfaces come back with their fields, and whole numbers exactly", () => {
  const body = createBody(rectangleMesh({ size: [2, 1], cells: [2, 1] }));
  const line = (cellNodes, coordinates) => ({
    dimension: 2,
    coordinates: Float64Array.from(coordinates),
    cellCodes: new Uint8Array(cellNodes.length / 2).fill(cellCode("line2")),
    cellStart: Int32Array.from({ length: cellNodes.length / 2 + 1 }, (_, cell) => 2 * cell),
    cellNodes: Int32Array.from(cellNodes),
    groups: [],
  });
  const nodeFields = [{ name: "failureMode", components: 1, values: Float64Array.of(1, 3) }];
  const interfaces = { ...line([0, 1], [1, 0, 1, 1]), nodeFields };
  const packer = new FramePacker(body);
  const frame = { nodeFields: [], replacedCells: new Int32Array(), pieces: line([], []), cracks: [], interfaces };
  const back = unpackFrame(packer.packFrame(frame), unpackBody(packer.packBody()));
  expect(back.interfaces.nodeFields).toEqual(nodeFields);
  expect(back.interfaces.coordinates[3]).toBeCloseTo(1, 5);
});
