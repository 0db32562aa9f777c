import { IntegerList } from "../reading/integer-list";
import type { Deck } from "./deck";
import { type Keyword, splitFields, unquote } from "./keyword";
import type { Reference, SetDefinition, SurfaceDefinition } from "./part";

/** `*NSET` or `*ELSET`. */
export function readSet(deck: Deck, keyword: Keyword): SetDefinition {
  const name = keyword.required(keyword.name);
  const labels = new IntegerList();
  const ranges: number[][] = [];
  const references: Reference[] = [];
  while (deck.atData()) {
    if (keyword.has("GENERATE")) ranges.push(readRange(deck));
    else if (onlyLabelsFollow(deck)) {
      do if (deck.scanner.peekInLine() !== COMMA) labels.push(deck.label());
      while (deck.nextField());
    } else {
      const place = deck.scanner.placeAt();
      for (const text of splitFields(deck.scanner.restOfLine())) {
        deck.countRecord();
        if (text !== "") references.push({ text, place });
      }
    }
  }
  return {
    kind: keyword.name === "NSET" ? "nodes" : "cells",
    name,
    keyword,
    labels: labels.view(),
    ranges,
    references,
  };
}

export function readSurface(deck: Deck, keyword: Keyword): SurfaceDefinition {
  const entries: (Reference & { face: string })[] = [];
  while (deck.atData()) {
    const place = deck.scanner.placeAt();
    deck.countRecord();
    const [text, face = ""] = splitFields(deck.scanner.restOfLine());
    if (text !== "") entries.push({ text, place, face: unquote(face).toUpperCase() });
  }
  return { keyword, entries };
}

const COMMA = 44;

/** Whether the line is only digits, commas and blanks, and so can be read without making strings. */
function onlyLabelsFollow({ scanner: { bytes, position, end } }: Deck): boolean {
  for (let at = position; at < end && bytes[at] !== 10 && bytes[at] !== 13; at++) {
    if (bytes[at] > 32 && bytes[at] !== COMMA && (bytes[at] < 48 || bytes[at] > 57)) return false;
  }
  return true;
}

function readRange(deck: Deck): number[] {
  const values = new Float64Array(3);
  const given = deck.reals(values);
  const range = [values[0], values[1], values[2] || 1];
  if (given >= 2 && range.every(Number.isSafeInteger) && range[0] >= 0 && range[1] >= range[0] && range[2] > 0)
    return range;
  throw deck.scanner.error(
    "The line is not a rising range of whole numbers.",
    "With GENERATE, write: first, last, step.",
  );
}
