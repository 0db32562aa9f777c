import { readdirSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { nodePosition, rectangleMesh } from "@fissura/mesh";
import { expect, it } from "vitest";
import { FIXTURES, readFixture, readText, refusalOf } from "../meshes.test-support";
import { writeVtu } from "./write-vtu";

const PIECE = `<Piece NumberOfPoints="4" NumberOfCells="1">
<Points><DataArray type="Float32" NumberOfComponents="3">0 0 0 1 0 0 <!-- a > b --> 0 1 0 1 1 0</DataArray></Points>
<Cells><DataArray type="Int32" Name="connectivity">0 1 2 3</DataArray>
<DataArray type="Int32" Name="offsets">4</DataArray>
<DataArray type="UInt8" Name="types">8</DataArray></Cells>
<CellData><DataArray type="Float64" Name="a &amp; b > c">nan</DataArray><Array type="String" Name="label"/></CellData>
</Piece>`;
const file = (pieces, attributes = "") =>
  `<VTKFile type="UnstructuredGrid" ${attributes}><UnstructuredGrid>\n${pieces}</UnstructuredGrid></VTKFile>`;

it.each(readdirSync(FIXTURES).filter((name) => /^plate.*vtu$/.test(name)))(
  "%s keeps its point and cell data",
  (name) => {
    const { mesh } = readFixture(name);
    const [[x], [number]] = [mesh.nodeFields, mesh.cellFields];
    expect([x.name, number.name]).toEqual(["x é", "minus number"]);
    for (const [node, value] of x.values.entries()) expect(value).toBeCloseTo(nodePosition(mesh, node)[0], 6);
    expect(Array.from(number.values, (value, cell) => value + cell)).toEqual(new Array(23).fill(0));
  },
);

it("reads pixels, several pieces and escaped names, and says what it skips", () => {
  const { mesh, warnings } = readText(file(PIECE + PIECE));
  expect([...mesh.cellNodes]).toEqual([0, 1, 3, 2, 4, 5, 7, 6]);
  expect(mesh.cellFields).toEqual([
    { name: "a & b > c", components: 1, values: Float64Array.of(Number.NaN, Number.NaN) },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/2 pieces/), expect.stringMatching(/"label"/)]);
});

it.each([
  [">0 1 2 3<", ">0 1 2 4<", 4, /uses point 4/],
  [">0 1 2 3<", ">0 1 2 3 3<", 4, /more than the 4 values/],
  [">0 1 2 3<", ">0 1 2    <", 4, /holds 3 values/],
  [">8<", ">25<", 6, /VTK type 25/],
  ['Name="types"', 'Name="kinds"', 2, /no "types"/],
  ['Cells="1"', 'Cells="20000001"', 2, /limit is 20,000,000/],
  ['Name="a', 'NumberOfComponents="999999999" Name="a', 7, /once unpacked/],
  ["</Cells>", "</Cell>", 6, /not well formed/],
  ["<Cells>", "<a>".repeat(70), 4, /levels of XML/],
  ["<VTKFile", '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><VTKFile', 1, /DOCTYPE/],
  [/UnstructuredGrid/g, "PolyData", 1, /"PolyData", not/],
])("refuses %s changed to %s", (before, after, line, message) => {
  expect(refusalOf(() => readText(file(PIECE).replace(before, after)))).toMatchObject({
    message: expect.stringMatching(message),
    location: { line },
  });
});

it.each([
  ["more than it declares", 4, 48, 1e7, /corrupt/],
  ["a size that its data cannot reach", 5e7, 6e8, 48, /too short/],
  ["a size that does not fit its points", 4, 4e9, 48, /declares 4000000000 bytes/],
])("refuses a compressed array with %s", (_, points, declared, actual, message) => {
  const packed = deflateSync(Buffer.alloc(actual));
  const text = Buffer.concat([Buffer.from(Uint32Array.of(1, declared, 0, packed.length).buffer), packed]).toString(
    "base64",
  );
  const piece = PIECE.replace('Points="4"', `Points="${points}"`).replace(
    />0 0 0.*1 1 0</,
    ` format="binary">${text}<`,
  );
  expect(refusalOf(() => readText(file(piece, 'compressor="vtkZLibDataCompressor"'))).message).toMatch(message);
});

it.each([
  ["that fit in 32 bits", [5n, 6n, 7n, 8n], 24],
  ["of which a late one does not", [5n, 6n, 7n, -(2n ** 40n)], 24],
  ["that straddle blocks", [5n, 6n, 7n, 8n], 20],
])("reads compressed 64-bit integers %s", (_, values, blockSize) => {
  const bytes = Buffer.from(BigInt64Array.from(values).buffer);
  const blocks = [bytes.subarray(0, blockSize), bytes.subarray(blockSize)].map((block) => deflateSync(block));
  const header = Uint32Array.of(2, blockSize, 32 - blockSize, ...blocks.map(({ length }) => length));
  const text = Buffer.concat([Buffer.from(header.buffer), ...blocks]).toString("base64");
  const data = `<PointData><DataArray type="Int64" Name="id" format="binary">${text}</DataArray></PointData><Cells>`;
  const { mesh } = readText(file(PIECE.replace("<Cells>", data), 'compressor="vtkZLibDataCompressor"'));
  expect([...mesh.nodeFields[0].values]).toEqual(values.map(Number));
});

it("names a compressor that it lacks", () => {
  expect(refusalOf(() => readFixture("refused-lz4.vtu")).message).toMatch(/vtkLZ4DataCompressor/);
});

it("writes users' text as text, and refuses a field of the wrong length", () => {
  const mesh = rectangleMesh({ size: [1, 1], cells: [1, 1] });
  const field = { name: `"/><script>'é'&amp;</AppendedData>`, components: 1, values: Float64Array.of(1, 2) };
  const bytes = writeVtu(mesh, { cellFields: [field] });
  expect(Buffer.from(bytes).includes("<script")).toBe(false);
  expect(readText(bytes).mesh.cellFields).toEqual([field]);
  expect(() => writeVtu(mesh, { nodeFields: [field] })).toThrow(/2 values, not 4/);
});
