import type { MeshBuilder } from "../reading/mesh-builder";
import { DAMAGED_FIX, type Place, quote } from "../reading/place";
import type { Scanner } from "../text/scanner";
import { GREATEST_RATIO } from "../zlib/inflate";
import { type Blocks, inflateNarrowed, inflateWhole } from "./blocks";
import { Base64Bytes, type ByteSource, rawBytes } from "./byte-source";
import { decodeNumbers, NUMBER_TYPES, type Numbers, type NumberType } from "./number-types";
import { childrenNamed, type XmlElement } from "./xml-tree";

const UNDERSCORE = 95;

/** Reads `DataArray` elements in any of the forms that a VTK XML file may store them. */
export class ArrayReader {
  private readonly bigEndian: boolean;
  private readonly headerType: NumberType;
  private readonly compressor: string;
  private readonly appended: XmlElement | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: MeshBuilder,
    root: XmlElement,
  ) {
    const { byte_order, header_type = "UInt32", compressor = "" } = root.attributes;
    const headerType = NUMBER_TYPES.get(header_type);
    if (headerType === undefined || !/^UInt(32|64)$/.test(header_type)) {
      throw this.placeOf(root).error(`The header type ${quote(header_type)} is not UInt32 or UInt64.`, DAMAGED_FIX);
    }
    this.headerType = headerType;
    this.bigEndian = byte_order === "BigEndian";
    this.compressor = compressor;
    [this.appended] = childrenNamed(root, "AppendedData");
  }

  placeOf(element: XmlElement): Place {
    return this.scanner.placeAt(element.position - 1);
  }

  /** An attribute that is a whole number, not negative. */
  count(element: XmlElement, attribute: string, fallback = ""): number {
    const text = element.attributes[attribute]?.trim() || fallback;
    if (/^\d{1,15}$/.test(text)) return Number(text);
    throw this.placeOf(element).error(`${attribute} must be a whole number, not ${quote(text)}.`, DAMAGED_FIX);
  }

  /** The values of an array, which must number `count`. */
  read(array: XmlElement, count: number): Numbers {
    const { scanner } = this;
    const { type: typeName = "", format = "ascii" } = array.attributes;
    const place = this.placeOf(array);
    const type = NUMBER_TYPES.get(typeName);
    if (type === undefined) throw place.error(`Expected an array of numbers, not of ${quote(typeName)}.`, DAMAGED_FIX);
    this.builder.reserveBytes(count * type.size, place);
    if (count === 0) return new Float64Array(0);
    if (format === "ascii") return this.readText(array, count, typeName.startsWith("Float"));
    const open = (): ByteSource => (format === "appended" ? this.openAppended(array) : this.openInline(array));
    const size = count * type.size;
    const wide = typeName.endsWith("Int64") && !this.bigEndian;
    const values =
      this.compressor === ""
        ? decodeNumbers(this.readPlain(open(), size), type, this.bigEndian)
        : ((wide ? inflateNarrowed(this.openBlocks(open(), size)) : undefined) ??
          decodeNumbers(inflateWhole(this.openBlocks(open(), size)), type, this.bigEndian));
    scanner.binary = false;
    return values;
  }

  private readText(array: XmlElement, count: number, real: boolean): Numbers {
    const { scanner } = this;
    [scanner.position, scanner.end] = [array.position, array.texts.at(-1)?.[1] ?? array.position];
    scanner.expectNumbers(count);
    const values = new Float64Array(count);
    let filled = 0;
    for (const [start, end] of array.texts) {
      [scanner.position, scanner.end] = [start, end];
      while (filled < count && scanner.peek() >= 0) values[filled++] = real ? scanner.fieldValue() : scanner.real();
      if (scanner.peek() >= 0)
        throw scanner.error(`An array holds more than the ${count} values that it should.`, DAMAGED_FIX);
    }
    if (filled < count) throw scanner.error(`An array holds ${filled} values, but should hold ${count}.`, DAMAGED_FIX);
    return values;
  }

  private openInline(array: XmlElement): ByteSource {
    const { scanner } = this;
    for (const [start, end] of [[array.position, array.position], ...array.texts]) {
      [scanner.position, scanner.end] = [start, end];
      if (scanner.peek() >= 0) break;
    }
    return new Base64Bytes(scanner);
  }

  private openAppended(array: XmlElement): ByteSource {
    const { scanner, appended } = this;
    if (appended === undefined)
      throw this.placeOf(array).error("The file has no appended data for this array.", DAMAGED_FIX);
    [scanner.position, scanner.end] = [appended.position, scanner.bytes.length];
    if (scanner.peek() !== UNDERSCORE) throw scanner.unexpected('the "_" that starts appended data');
    scanner.position = Math.min(scanner.end, scanner.position + 1 + this.count(array, "offset"));
    scanner.binary = true;
    return appended.attributes.encoding === "base64" ? new Base64Bytes(scanner) : rawBytes(scanner);
  }

  private readHeader(source: ByteSource, count: number): Numbers {
    return decodeNumbers(source.take(count * this.headerType.size), this.headerType, this.bigEndian);
  }

  private requireSize(declared: number, size: number): void {
    if (declared !== size)
      throw this.scanner.error(`An array declares ${declared} bytes, but should have ${size}.`, DAMAGED_FIX);
  }

  private readPlain(source: ByteSource, size: number): Uint8Array {
    this.requireSize(this.readHeader(source, 1)[0], size);
    return source.take(size);
  }

  /** The header holds the number of blocks, their size, the last one's size if it is less, and each packed size. */
  private openBlocks(source: ByteSource, size: number): Blocks {
    const { scanner } = this;
    if (this.compressor !== "vtkZLibDataCompressor") {
      throw scanner.error(
        `The compressor ${quote(this.compressor)} is not supported.`,
        "Save the file with zlib or no compression.",
      );
    }
    const [blocks, blockSize, lastSize] = this.readHeader(source, 3);
    this.requireSize(blocks === 0 ? 0 : (blocks - 1) * blockSize + (lastSize || blockSize), size);
    const packedSizes = Array.from(this.readHeader(source, blocks));
    const place = scanner.placeAt();
    const packedSize = packedSizes.reduce((sum, each) => sum + each, 0);
    source.expect(packedSize);
    if (size > GREATEST_RATIO * packedSize)
      throw place.error("The compressed data are too short for their declared size.", DAMAGED_FIX);
    return { source, packedSizes, blockSize, size, place };
  }
}
