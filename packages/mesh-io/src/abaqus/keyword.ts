import { type Place, quote } from "../reading/place";

/** Splits at the commas outside double quotes, and trims each field. */
export function splitFields(line: string): string[] {
  const fields: string[] = [];
  let start = 0;
  let quoted = false;
  for (let at = 0; at <= line.length; at++) {
    if (line[at] === '"') quoted = !quoted;
    if (at < line.length && (quoted || line[at] !== ",")) continue;
    fields.push(line.slice(start, at).trim());
    start = at + 1;
  }
  return fields;
}

export function unquote(text: string): string {
  return text.replaceAll('"', "");
}

/** Abaqus ignores blanks and letter case in keywords and parameters. */
function canonical(word: string): string {
  return word.replace(/\s/g, "").toUpperCase();
}

/** A keyword line, such as `*Element, type=CPS4, elset="Top half"`. */
export class Keyword {
  /** In capitals, without the star or blanks. */
  readonly name: string;
  readonly written: string;
  readonly parameters = new Map<string, string>();

  constructor(
    line: string,
    readonly place: Place,
  ) {
    const [written, ...fields] = splitFields(line);
    this.written = written;
    this.name = canonical(written.slice(1));
    let last = "";
    for (const field of fields.filter((text) => text !== "")) {
      const equals = field.includes("=") ? field.indexOf("=") : field.length;
      // Gmsh writes the name "a, b" unquoted, as a,_b.
      if (field.startsWith("_") && last !== "") this.parameters.set(last, `${this.parameters.get(last)},${field}`);
      else {
        last = canonical(field.slice(0, equals));
        this.parameters.set(last, unquote(field.slice(equals + 1).trim()));
      }
    }
  }

  has(parameter: string): boolean {
    return this.parameters.has(parameter);
  }

  /** A parameter that chooses among fixed words, in capitals. */
  choice(parameter: string, fallback: string): string {
    return canonical(this.parameters.get(parameter) ?? fallback);
  }

  required(parameter: string): string {
    const value = this.parameters.get(parameter);
    if (value) return value;
    throw this.place.error(`${quote(this.written)} has no ${parameter}.`, `Add ${parameter}=... to the line.`);
  }
}
