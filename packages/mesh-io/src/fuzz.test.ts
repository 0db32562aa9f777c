import { readdirSync } from "node:fs";
import { InputError } from "@fissura/errors";
import { CELL_SHAPES } from "@fissura/mesh";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ASSEMBLY } from "./abaqus/assembly.test-support";
import { encode, FIXTURES, fixtureBytes, readFixture, readText, refusalOf } from "./meshes.test-support";
import { writeMesh } from "./write-mesh";

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const FILES = readdirSync(FIXTURES).filter((name) => /^(plate|cube|solids).*\.(msh|inp|mesh|vtu)$/.test(name));
const withFields = { ...readFixture("plate-ascii.vtu").mesh, groups: readFixture("plate.inp").mesh.groups.slice(-3) };
const SAMPLES = [
  ...FILES.map((name) => [name, fixtureBytes(name)]),
  ["assembly.inp", encode(ASSEMBLY)],
  ...["ours.msh", "ours.vtu"].map((name) => [name, writeMesh(withFields, name)]),
];

const WORDS = [
  "-1",
  "0",
  "3",
  "19999999",
  "2147483648",
  "999999999999999",
  "1e308",
  "1e999",
  "nan",
  "",
  ",",
  '"',
  "\n",
  "*",
  "$",
  "<",
  ">",
  "\xff\xff\xff\x7f",
];
const edit = fc.tuple(fc.nat(5), fc.noBias(fc.nat()), fc.noBias(fc.nat()));

function apply(text, [kind, where, what]) {
  const at = where % (text.length + 1);
  const word = WORDS[what % WORDS.length];
  if (kind === 0) return text.slice(0, at) + String.fromCharCode(what % 256) + text.slice(at + 1);
  if (kind === 1) return text.slice(0, at) + text.slice(at + (what % 40));
  if (kind === 2) return text.slice(0, at) + word + text.slice(at + word.length);
  if (kind === 3) return text.slice(0, at) + text.slice(at).replace(/[\d.]+/, () => word);
  const lines = text.split("\n");
  const [from, to] = [where % lines.length, what % lines.length];
  lines.splice(to, 0, ...(kind === 4 ? lines.slice(from, from + 1 + (where % 7)) : lines.splice(from, 1)));
  return lines.join("\n");
}

function isSound({
  dimension,
  coordinates,
  cellCodes,
  cellStart,
  cellNodes,
  groups,
  nodeFields = [],
  cellFields = [],
}) {
  const [nodeCount, cellCount] = [coordinates.length / dimension, cellCodes.length];
  const rises = (list, limit) =>
    list.every((value, k) => value >= 0 && value < limit && (k === 0 || value > list[k - 1]));
  const isFacet = (facet) => facet % 6 < CELL_SHAPES[cellCodes[Math.floor(facet / 6)]].facets.length;
  return (
    coordinates.every(Number.isFinite) &&
    cellNodes.length === cellStart[cellCount] &&
    cellNodes.every((node) => node >= 0 && node < nodeCount) &&
    cellCodes.every((code, cell) => cellStart[cell + 1] - cellStart[cell] === CELL_SHAPES[code].nodeCount) &&
    groups.every(
      ({ nodes, cells, facets }) =>
        rises(nodes, nodeCount) && rises(cells, cellCount) && rises(facets, 6 * cellCount) && facets.every(isFacet),
    ) &&
    nodeFields.every(({ values, components }) => values.length === components * nodeCount) &&
    cellFields.every(({ values, components }) => values.length === components * cellCount)
  );
}

it.each(SAMPLES)("%s, damaged, gives a sound mesh or an error with its place", (name, bytes) => {
  const original = Buffer.from(bytes).toString("latin1");
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      try {
        return isSound(readText(Buffer.from(edits.reduce(apply, original), "latin1"), name).mesh);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return error.location.file === name && Number.isInteger(error.location.line ?? error.location.byte);
      }
    }),
    { seed: 1, numRuns: RUNS },
  );
});

// An Abaqus or MEDIT file may end after any block, so only these two formats can always tell.
it.each(FILES.filter((name) => /\.(msh|vtu)$/.test(name)))("%s is refused wherever it is cut short", (name) => {
  const bytes = fixtureBytes(name);
  const end = name.endsWith(".vtu") ? bytes.length - 40 : bytes.length - 2;
  for (let length = 1; length < end; length += 37) {
    const { location } = refusalOf(() => readText(bytes.subarray(0, length), name));
    expect(location.byte ?? location.line).toBeLessThanOrEqual(length);
  }
});
