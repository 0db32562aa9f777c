import { InputError } from "@fissura/errors";
import { mirrorEntries } from "../sparse/pattern";
import type { SparseMatrix } from "../sparse/sparse-matrix";

/** Text is encoded in pieces of this many characters, since one string could not hold a large file. */
const PIECE = 1 << 16;

class ByteWriter {
  private readonly encoder = new TextEncoder();
  private readonly pieces: Uint8Array[] = [];

  constructor(private text: string) {}

  /** Ends a line with a value, in the fewest digits that read back exactly. */
  line(start: string, value: number): void {
    if (!Number.isFinite(value)) {
      throw new InputError(`Matrix Market cannot hold the value ${value}.`, "Write only finite numbers.");
    }
    this.text += `${start}${value}\n`;
    if (this.text.length < PIECE) return;
    this.pieces.push(this.encoder.encode(this.text));
    this.text = "";
  }

  finish(): Uint8Array {
    const pieces = [...this.pieces, this.encoder.encode(this.text)];
    const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    let at = 0;
    for (const piece of pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  }
}

/** A matrix as coordinates (the lower triangle alone if it is exactly symmetric), or a vector as an array. */
export function writeMatrixMarket(source: SparseMatrix | Float64Array): Uint8Array {
  if (!("rowStart" in source)) {
    const writer = new ByteWriter(`%%MatrixMarket matrix array real general\n${source.length} 1\n`);
    for (const value of source) writer.line("", value);
    return writer.finish();
  }
  const { rowCount, columnCount, rowStart, columns, values } = source;
  const mirror = rowCount === columnCount ? mirrorEntries(source) : undefined;
  const symmetric = mirror?.every((other, k) => values[other] === values[k]) ?? false;
  const listed =
    symmetric && mirror ? mirror.reduce((sum, other, k) => sum + (other >= k ? 1 : 0), 0) : rowStart[rowCount];
  const writer = new ByteWriter(
    `%%MatrixMarket matrix coordinate real ${symmetric ? "symmetric" : "general"}\n${rowCount} ${columnCount} ${listed}\n`,
  );
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (!symmetric || columns[k] <= row) writer.line(`${row + 1} ${columns[k] + 1} `, values[k]);
    }
  }
  return writer.finish();
}
