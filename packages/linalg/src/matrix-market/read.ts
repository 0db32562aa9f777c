import { suggestName } from "@fissura/errors";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import { fromTriplets } from "../sparse/triplets";
import { Scanner } from "./scanner";

const BANNER_WORDS: readonly (readonly [string, readonly string[]])[] = [
  ["object", ["matrix"]],
  ["format", ["coordinate", "array"]],
  ["field", ["real", "double", "integer", "pattern"]],
  ["symmetry", ["general", "symmetric", "skew-symmetric"]],
];
/** Empty rows and columns take memory but no room in the file, so a file may declare only this many more than bytes. */
const SPARE_ROWS = 2 ** 24;
const MOST_ENTRIES = 2 ** 31 - 2;

interface Header {
  readonly dense: boolean;
  readonly hasValues: boolean;
  /** What an entry is multiplied by across the diagonal; 0 for a general matrix. */
  readonly reflection: number;
  readonly rowCount: number;
  readonly columnCount: number;
  readonly listed: number;
}

function readBanner(scanner: Scanner): Pick<Header, "dense" | "hasValues" | "reflection"> {
  const [banner, ...words] = scanner.restOfLine().toLowerCase().split(/\s+/);
  if (banner !== "%%matrixmarket" || words.length !== BANNER_WORDS.length) {
    throw scanner.error(
      "This is not a Matrix Market file.",
      'Start it with a line like "%%MatrixMarket matrix coordinate real general", and unpack it if it is compressed.',
    );
  }
  BANNER_WORDS.forEach(([name, known], index) => {
    if (known.includes(words[index])) return;
    throw scanner.error(`The ${name} "${words[index]}" is not supported.`, suggestName(words[index], known));
  });
  const [, format, field, symmetry] = words;
  if (format === "array" && field === "pattern") {
    throw scanner.error("An array cannot be a pattern.", 'Use the format "coordinate" or the field "real".');
  }
  const reflection = symmetry === "general" ? 0 : symmetry === "symmetric" ? 1 : -1;
  return { dense: format === "array", hasValues: field !== "pattern", reflection };
}

function readHeader(scanner: Scanner): Header {
  const { dense, hasValues, reflection } = readBanner(scanner);
  scanner.nextRecord();
  const rowCount = scanner.integer("row count");
  const columnCount = scanner.integer("column count");
  const triangle = (rowCount * (rowCount + reflection)) / 2;
  const listed = dense ? (reflection ? triangle : rowCount * columnCount) : scanner.integer("entry count");
  scanner.endRecord();
  const fix = "Correct the line of sizes, or copy the file again if it was cut short.";
  if (reflection && rowCount !== columnCount) {
    throw scanner.error(`A ${rowCount} × ${columnCount} matrix cannot be symmetric or skew.`, fix);
  }
  const shortestLine = (dense ? 0 : 4) + (hasValues ? 2 : 0);
  if (!(listed * shortestLine <= scanner.remaining && 2 * listed <= MOST_ENTRIES)) {
    throw scanner.error(`The file declares ${listed} entries, but only ${scanner.remaining} bytes follow.`, fix);
  }
  if (Math.max(rowCount, columnCount) > scanner.remaining + SPARE_ROWS) {
    throw scanner.error(`The size ${rowCount} × ${columnCount} is out of all proportion to ${listed} entries.`, fix);
  }
  return { dense, hasValues, reflection, rowCount, columnCount, listed };
}

function readIndex(scanner: Scanner, name: string, count: number): number {
  const index = scanner.integer(name);
  if (index < 1 || index > count) {
    throw scanner.error(`The ${name} ${index} is outside 1 to ${count}.`, "Count from 1, and check the line of sizes.");
  }
  return index - 1;
}

/**
 * Reads a Matrix Market file: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric.
 * Duplicates are summed. An array keeps its zeros, so the `values` of a single column are the vector itself.
 * @throws InputError with the line at fault
 */
export function readMatrixMarket(source: string | Uint8Array): SparseMatrix {
  // A plain view, because Node's Buffer is slower to slice.
  const bytes =
    typeof source === "string"
      ? new TextEncoder().encode(source)
      : new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  const scanner = new Scanner(bytes);
  const { dense, hasValues, reflection, rowCount, columnCount, listed } = readHeader(scanner);
  const most = reflection ? 2 * listed : listed;
  const rows = new Int32Array(most);
  const columns = new Int32Array(most);
  const values = new Float64Array(most);
  const skip = reflection < 0 ? 1 : 0;
  let count = 0;
  let triangle = 0;
  for (let entry = 0, row = skip - 1, column = 0; entry < listed; entry++) {
    if (!scanner.nextRecord()) {
      throw scanner.error(`The file ends after ${entry} of its ${listed} entries.`, "Write or copy it again.");
    }
    if (!dense) {
      row = readIndex(scanner, "row", rowCount);
      column = readIndex(scanner, "column", columnCount);
    } else if (++row === rowCount) {
      column++;
      row = reflection ? column + skip : 0;
    }
    const value = hasValues ? scanner.real() : 1;
    scanner.endRecord();
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
    if (reflection < 0 && row === column && value !== 0) {
      throw scanner.error("A skew-symmetric matrix has a diagonal entry.", 'Remove it, or declare it "general".');
    }
    if (!reflection || row === column) continue;
    triangle ||= Math.sign(row - column);
    if (triangle * (row - column) < 0) {
      throw scanner.error("A symmetric or skew file lists both triangles.", 'List one, or declare it "general".');
    }
    rows[count] = column;
    columns[count] = row;
    values[count++] = reflection * value;
  }
  if (scanner.nextRecord()) {
    throw scanner.error(`The file has more than the ${listed} entries that it declares.`, "Correct the line of sizes.");
  }
  return fromTriplets(
    rowCount,
    columnCount,
    rows.subarray(0, count),
    columns.subarray(0, count),
    values.subarray(0, count),
  );
}
