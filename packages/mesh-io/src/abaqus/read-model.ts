import { suggestName } from "@fissura/errors";
import { MESH_LIMITS } from "../limits";
import type { MeshBuilder } from "../reading/mesh-builder";
import { DAMAGED_FIX, type Place, quote, requireWithin } from "../reading/place";
import { elementType } from "./abaqus-types";
import type { Deck } from "./deck";
import type { Keyword } from "./keyword";
import { Part } from "./part";
import { type Placement, readInstancePlacement, readSystem } from "./placement";
import { readSet, readSurface } from "./read-sets";

export interface Instance {
  readonly name: string;
  /** Its part, then what it defines itself. */
  readonly parts: readonly Part[];
  readonly placement: Placement | undefined;
  readonly place: Place;
}

export interface Model {
  /** What lies outside all parts and instances. */
  readonly top: Part;
  readonly instances: readonly Instance[];
}

/** Keywords that make or move nodes and elements. To skip one would give another mesh. */
const GENERATING: readonly string[] = ["NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY"];

const KNOWN_PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["NODE", ["NSET", "SYSTEM", "INPUT"]],
  ["ELEMENT", ["TYPE", "ELSET", "INPUT"]],
  ["NSET", ["NSET", "ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"]],
  ["ELSET", ["ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"]],
  ["SURFACE", ["NAME", "TYPE", "INTERNAL", "TRIM"]],
]);

/** Reads a deck into parts and instances. Labels are not yet looked up. */
export class ModelReader {
  private readonly top: Part = new Part("");
  private current: Part = this.top;
  private readonly parts = new Map<string, Part>();
  private readonly instances = new Map<string, Instance>();
  /** The parts, instances and assemblies that have yet to end. */
  private readonly open: Keyword[] = [];
  /** As first written, by canonical name. */
  private readonly skippedKeywords = new Map<string, string>();
  private readonly skippedParameters = new Set<string>();
  private readonly skippedTypes = new Set<string>();

  constructor(
    private readonly deck: Deck,
    private readonly builder: MeshBuilder,
  ) {}

  read(): Model {
    const { deck, builder } = this;
    for (let keyword = deck.nextKeyword(); keyword !== undefined; keyword = deck.nextKeyword())
      this.readKeyword(keyword);
    const unclosed = this.open.pop();
    if (unclosed !== undefined)
      throw unclosed.place.error(`${quote(unclosed.written)} has no *END ${unclosed.name}.`, DAMAGED_FIX);
    builder.skipped("these keywords", new Set(this.skippedKeywords.values()));
    builder.skipped("these parameters", this.skippedParameters);
    builder.skipped("elements of these types", this.skippedTypes);
    const parts = [...this.parts.values()];
    if (this.instances.size === 0) {
      const alone = (part: Part): Instance => ({
        name: part.name,
        parts: [part],
        placement: undefined,
        place: deck.scanner,
      });
      return { top: this.top, instances: parts.map(alone) };
    }
    const instances = [...this.instances.values()];
    const used = new Set(instances.map((instance) => instance.parts[0]));
    builder.skipped(
      "these parts, which have no instance",
      new Set(parts.filter((part) => !used.has(part)).map(({ name }) => name)),
    );
    return { top: this.top, instances };
  }

  private readKeyword(keyword: Keyword): void {
    const { deck, current } = this;
    const { name, place } = keyword;
    const known = KNOWN_PARAMETERS.get(name);
    for (const parameter of keyword.parameters.keys()) {
      if (known?.includes(parameter) === false) this.skippedParameters.add(`*${name}, ${parameter}`);
    }
    if (known?.includes("INPUT") && keyword.has("INPUT")) deck.include(keyword);

    if (name === "NODE") current.readNodes(deck, keyword);
    else if (name === "ELEMENT") {
      const type = elementType(keyword.required("TYPE"), place);
      if (type.format === undefined) this.skippedTypes.add(keyword.choice("TYPE", ""));
      current.readElements(deck, keyword, type);
    } else if (name === "NSET" || name === "ELSET") current.sets.push(readSet(deck, keyword));
    else if (name === "SURFACE" && isPlainSurface(keyword)) current.surfaces.push(readSurface(deck, keyword));
    else if (name === "SYSTEM") current.system = readSystem(deck);
    else if (/^(PART|INSTANCE|ASSEMBLY)$/.test(name)) this.begin(keyword);
    else if (/^END(PART|INSTANCE|ASSEMBLY)$/.test(name)) {
      if (`END${this.open.pop()?.name}` !== name)
        throw place.error(`${quote(keyword.written)} ends nothing.`, DAMAGED_FIX);
      this.current = this.top;
    } else if (GENERATING.includes(name)) {
      throw place.error(
        `${quote(keyword.written)} is not supported, and the mesh would be wrong without it.`,
        "Import the file into Abaqus/CAE and write it again, which lists every node and element.",
      );
    } else {
      const shown = name === "SURFACE" ? `*SURFACE, NAME=${keyword.parameters.get("NAME")}` : keyword.written;
      const key = name === "SURFACE" ? shown : name;
      if (name !== "HEADING" && !this.skippedKeywords.has(key)) this.skippedKeywords.set(key, shown);
      deck.skipData();
    }
  }

  private begin(keyword: Keyword): void {
    const { place } = keyword;
    const around = this.open.at(-1);
    if (around !== undefined && !(around.name === "ASSEMBLY" && keyword.name === "INSTANCE")) {
      throw place.error(
        `${quote(keyword.written)} comes before *END ${around.name}.`,
        `Add *END ${around.name} above it.`,
      );
    }
    this.open.push(keyword);
    if (keyword.name === "ASSEMBLY") return;
    const name = keyword.required("NAME");
    if ((keyword.name === "PART" ? this.parts : this.instances).has(name.toUpperCase())) {
      throw place.error(`The name ${quote(name)} is used twice.`, "Give each part and each instance its own name.");
    }
    requireWithin(this.parts.size + this.instances.size + 1, MESH_LIMITS.groups, "parts and instances", place);
    this.current = new Part(name);
    if (keyword.name === "PART") {
      this.parts.set(name.toUpperCase(), this.current);
      return;
    }
    const partName = keyword.required("PART");
    const part = this.parts.get(partName.toUpperCase());
    if (part === undefined) {
      throw place.error(
        `There is no part ${quote(partName)}.`,
        suggestName(
          partName,
          Array.from(this.parts.values(), (each) => each.name),
        ),
      );
    }
    this.instances.set(name.toUpperCase(), {
      name,
      parts: [part, this.current],
      placement: readInstancePlacement(this.deck),
      place,
    });
  }
}

/** Made of listed faces or nodes, and not analytical or built from other surfaces. */
function isPlainSurface(keyword: Keyword): boolean {
  return (
    ["ELEMENT", "NODE"].includes(keyword.choice("TYPE", "ELEMENT")) && !keyword.has("COMBINE") && !keyword.has("CROP")
  );
}
