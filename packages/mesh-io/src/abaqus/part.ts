import { MESH_LIMITS } from "../limits";
import { IntegerList, withRoom } from "../reading/integer-list";
import { type Place, requireWithin } from "../reading/place";
import type { Scanner } from "../text/scanner";
import type { ElementType } from "./abaqus-types";
import type { Deck } from "./deck";
import type { Keyword } from "./keyword";
import { cosineAndSine, move, type Placement } from "./placement";

/** The labels of nodes or elements, and where each was defined. */
export class Definitions {
  readonly labels: IntegerList = new IntegerList();
  private readonly positions: IntegerList = new IntegerList();
  private readonly files: { first: number; scanner: Scanner }[] = [];

  add(label: number, scanner: Scanner): void {
    if (this.files[this.files.length - 1]?.scanner !== scanner) this.files.push({ first: this.labels.length, scanner });
    this.labels.push(label);
    this.positions.push(scanner.position);
  }

  placeOf(index: number): Place {
    const { scanner } = this.files.findLast(({ first }) => first <= index) ?? this.files[0];
    return scanner.placeAt(this.positions.view()[index]);
  }
}

/** Elements of one type. `nodes` holds the labels of their nodes, which may be defined later. */
export interface ElementBlock extends ElementType {
  readonly first: number;
  readonly count: number;
  readonly nodes: Int32Array;
}

/** A number or the name of a set, either of which may follow the name of an instance and a dot. */
export interface Reference {
  readonly text: string;
  readonly place: Place;
}

/** What one keyword adds to a set. */
export interface SetDefinition {
  readonly kind: "nodes" | "cells";
  readonly name: string;
  readonly keyword: Keyword;
  readonly labels: Int32Array;
  /** First, last and step. */
  readonly ranges: readonly (readonly number[])[];
  readonly references: readonly Reference[];
}

export interface SurfaceDefinition {
  readonly keyword: Keyword;
  readonly entries: readonly (Reference & { readonly face: string })[];
}

/** What a part, an instance or the model itself defines, by label. */
export class Part {
  readonly nodes: Definitions = new Definitions();
  readonly elements: Definitions = new Definitions();
  coordinates: Float64Array = new Float64Array(0);
  readonly blocks: ElementBlock[] = [];
  readonly sets: SetDefinition[] = [];
  readonly surfaces: SurfaceDefinition[] = [];
  /** Set by `*SYSTEM`, for the nodes that follow. */
  system: Placement | undefined;

  constructor(readonly name: string) {}

  readNodes(deck: Deck, keyword: Keyword): void {
    const system = keyword.choice("SYSTEM", "R");
    if (system !== "R" && system !== "C") {
      throw keyword.place.error(
        "Only rectangular and cylindrical coordinates are supported.",
        "Give the nodes as x, y, z.",
      );
    }
    const first = this.nodes.labels.length;
    const values = new Float64Array(6);
    for (let node = first; deck.atData(); node++) {
      this.nodes.add(deck.label(), deck.scanner);
      requireWithin(node + 1, MESH_LIMITS.nodes, "nodes", deck.scanner);
      if (!deck.nextField())
        throw deck.scanner.error("The node has no coordinates.", "Write its number, x, y and z, with commas between.");
      // A unit normal may follow the coordinates. Anything else there comes from decimal commas.
      const given = deck.reals(values);
      if (given > 3 && (given < 5 || Math.abs(Math.hypot(values[3], values[4], values[5]) - 1) > 0.01))
        throw deck.tooManyNumbers();
      if (system === "C") values.set(cosineAndSine(values[1]).map((factor) => factor * values[0]));
      if (this.system !== undefined) move(this.system, values);
      this.coordinates = withRoom(this.coordinates, 3 * node + 3);
      for (let axis = 0; axis < 3; axis++) this.coordinates[3 * node + axis] = values[axis];
    }
    this.addToSet("nodes", keyword, this.nodes, first);
  }

  readElements(deck: Deck, keyword: Keyword, type: ElementType): void {
    const first = this.elements.labels.length;
    const nodes = new IntegerList();
    const listed = type.format?.listed ?? 0;
    while (deck.atData()) {
      const label = deck.label();
      this.elements.add(label, deck.scanner);
      requireWithin(this.elements.labels.length, MESH_LIMITS.cells, "cells", deck.scanner);
      if (listed === 0) deck.scanner.skipLine();
      let found = 0;
      for (; found < listed && (deck.nextField() || deck.atData()); found++) nodes.push(deck.label());
      if (found === listed && deck.atLineEnd()) continue;
      throw this.elements
        .placeOf(this.elements.labels.length - 1)
        .error(
          `Element ${label} does not have the ${listed} nodes of its type.`,
          "Check its line, and the TYPE of its *ELEMENT.",
        );
    }
    this.blocks.push({ ...type, first, count: this.elements.labels.length - first, nodes: nodes.view() });
    this.addToSet("cells", keyword, this.elements, first);
  }

  private addToSet(kind: "nodes" | "cells", keyword: Keyword, definitions: Definitions, first: number): void {
    const name = keyword.parameters.get(kind === "nodes" ? "NSET" : "ELSET");
    if (name)
      this.sets.push({
        kind,
        name,
        keyword,
        labels: definitions.labels.view().slice(first),
        ranges: [],
        references: [],
      });
  }
}
