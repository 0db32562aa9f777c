import type { Markup } from "../report/markup";

export function find<Found extends Element = HTMLElement>(parent: ParentNode, selector: string): Found {
  const found = parent.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

export function fill(element: Element, markup: Markup): void {
  element.innerHTML = markup.text;
}

export function appendCard(parent: Element, markup: Markup): HTMLElement {
  const card = parent.appendChild(document.createElement("figure"));
  card.className = "card";
  fill(card, markup);
  return card;
}

/** Hidden or squeezed below this many pixels, an element keeps its last drawing. */
const NARROWEST = 100;

/** Calls `draw` at first and whenever the element's width changes. */
export function onWidth(element: Element, draw: (width: number) => void): void {
  let drawn = element.clientWidth;
  // At once where it can be, so that a chart that replaces another does not flicker.
  if (drawn >= NARROWEST) draw(drawn);
  new ResizeObserver(() => {
    if (element.clientWidth === drawn || element.clientWidth < NARROWEST) return;
    drawn = element.clientWidth;
    requestAnimationFrame(() => draw(drawn));
  }).observe(element);
}
