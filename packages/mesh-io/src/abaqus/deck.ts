import { InputError } from "@fissura/errors";
import { MESH_LIMITS } from "../limits";
import { type Place, quote, requireWithin } from "../reading/place";
import { narrowBytes } from "../text/decode-text";
import { Scanner } from "../text/scanner";
import { Keyword } from "./keyword";

export type ReadFile = (path: string) => Uint8Array;

const STAR = 42;
const COMMA = 44;
const LARGEST_LABEL = 2 ** 31 - 1;

/** `path` as seen from the folder of `file`, with forward slashes. */
export function besideFile(file: string, path: string): string {
  const relative = path.replaceAll("\\", "/");
  if (/^(\/|[a-z]:)/i.test(relative)) return relative;
  return file.slice(0, Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1) + relative.replace(/^(\.\/)+/, "");
}

/** The lines of an input file, without comments, and with included files in place. */
export class Deck {
  /** The file being read. */
  scanner: Scanner;
  private readonly outer: Scanner[] = [];
  private upcoming: Keyword | undefined;
  private size: number;
  private includeCount = 0;
  private recordCount = 0;

  constructor(
    main: Scanner,
    private readonly readFile: ReadFile | undefined,
  ) {
    this.scanner = main;
    this.size = main.bytes.length;
    main.commas = true;
  }

  /** The next keyword, or undefined at the end. The data of the last one must have been read or skipped. */
  nextKeyword(): Keyword | undefined {
    if (this.atData()) throw this.scanner.unexpected("a keyword such as *NODE");
    const keyword = this.upcoming;
    this.upcoming = undefined;
    return keyword;
  }

  /** Moves to the next line, and tells whether it holds data. */
  atData(): boolean {
    while (this.upcoming === undefined) {
      const { scanner } = this;
      const first = scanner.peek();
      if (first >= 0 && first !== STAR) return true;
      if (first < 0) {
        if (this.outer.length === 0) return false;
        this.scanner = this.outer.pop() ?? scanner;
      } else if (scanner.bytes[scanner.position + 1] === STAR) scanner.skipLine();
      else {
        const keyword = this.readKeyword();
        if (keyword.name === "INCLUDE") this.include(keyword);
        else this.upcoming = keyword;
      }
    }
    return false;
  }

  /** Counts a keyword or a reference, each of which takes far more room in memory than in the file. */
  countRecord(): void {
    requireWithin(++this.recordCount, MESH_LIMITS.records, "keywords and references by name", this.scanner);
  }

  skipData(): void {
    while (this.atData()) this.scanner.skipLine();
  }

  /** Steps over the comma after a field, and tells whether the line has another field. */
  nextField(): boolean {
    const { scanner } = this;
    const next = scanner.peekInLine();
    if (next < 0) return false;
    if (next !== COMMA) throw scanner.unexpected("a comma");
    scanner.position++;
    return scanner.peekInLine() >= 0;
  }

  /** Whether the rest of the line is only empty fields. */
  atLineEnd(): boolean {
    while (this.nextField()) if (this.scanner.peekInLine() !== COMMA) return false;
    return true;
  }

  /** The number of a node or element. */
  label(): number {
    const label = this.scanner.count();
    if (label > LARGEST_LABEL)
      throw this.scanner.error(`The number ${label} is too large.`, "Number nodes and elements below 1000000000.");
    return label;
  }

  /** Fills `values` from the rest of the line, with zero for an empty or missing field. Returns how many were given. */
  reals(values: Float64Array): number {
    const { scanner } = this;
    let given = 0;
    let index = 0;
    for (let more = scanner.peekInLine() >= 0; more; more = this.nextField(), index++) {
      const empty = scanner.peekInLine() === COMMA;
      if (!empty && index >= values.length) throw this.tooManyNumbers();
      if (index < values.length) values[index] = empty ? 0 : scanner.real();
      if (!empty) given = index + 1;
    }
    for (; index < values.length; index++) values[index] = 0;
    return given;
  }

  tooManyNumbers(): InputError {
    return this.scanner.error("The line has too many numbers.", "Write decimals with a point, not a comma.");
  }

  /** Goes on in the file that the keyword's INPUT names. */
  include(keyword: Keyword): void {
    const { place } = keyword;
    if (this.outer.length >= MESH_LIMITS.includeDepth) {
      throw place.error(
        `Files include one another more than ${MESH_LIMITS.includeDepth} deep.`,
        "Check for a file that includes itself.",
      );
    }
    requireWithin(++this.includeCount, MESH_LIMITS.includes, "included files", place);
    const [path, bytes] = this.open(keyword.required("INPUT"), place);
    this.size += bytes.length;
    requireWithin(this.size, MESH_LIMITS.fileSize, "bytes with its included files", place);
    this.outer.push(this.scanner);
    this.scanner = new Scanner(narrowBytes(bytes), path);
    this.scanner.commas = true;
  }

  /** Looks beside the including file, and then beside the main file, where Abaqus and CalculiX would. */
  private open(name: string, place: Place): [string, Uint8Array] {
    const paths = new Set([this.scanner, this.outer[0] ?? this.scanner].map(({ file }) => besideFile(file, name)));
    let failure: unknown;
    for (const path of paths) {
      try {
        if (this.readFile !== undefined) return [path, this.readFile(path)];
      } catch (error) {
        failure ??= error;
      }
    }
    const cause = `The included file ${quote(name)} cannot be read.`;
    if (failure instanceof InputError) throw place.error(`${cause} ${failure.message}`, failure.fix);
    throw place.error(cause, "Put it beside the file that includes it, or paste its lines in place of *INCLUDE.");
  }

  /** A keyword line goes on after a final comma, unless numbers or another keyword follow. */
  private readKeyword(): Keyword {
    const { scanner } = this;
    const place = scanner.placeAt();
    this.countRecord();
    const lines = [scanner.restOfLine()];
    while (lines[lines.length - 1].endsWith(",") && /[a-z]/i.test(String.fromCharCode(scanner.peek()))) {
      lines.push(scanner.restOfLine());
    }
    return new Keyword(lines.join(""), place);
  }
}
