/** Text that is already safe as markup. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (part === undefined || part === false) return "";
  if (typeof part === "object") return part.map(render).join("");
  return String(part).replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** A template whose values are escaped, unless they are markup themselves. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((text, index) => text + render(parts[index])).join(""));
}

/** A label, with the mode of a stress intensity factor as a subscript. */
export function withSubscripts(label: string): Markup {
  const mode = /^K(I{1,3})\b(.*)$/s.exec(label);
  return mode ? html`K<sub>${mode[1]}</sub>${mode[2]}` : html`${label}`;
}
