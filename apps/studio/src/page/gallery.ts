import { fill, find, html, type Markup } from "@fissura/viewer";
import type { Catalogue } from "../messages";
import { catalogue, draftNames, removeDraft } from "./library";

function section({ analysis, description, cases }: Catalogue): Markup {
  const slow = html` <span class="note">slow</span>`;
  const pictured = cases.filter(({ picture }) => picture);
  const others = cases.filter(({ picture }) => !picture);
  return html`<section class="card"><h2>${analysis}</h2><p class="note">${description}</p>
<div class="tiles">${pictured.map((own) => html`<a href="#example=${own.id}"><img src="${own.picture}" alt="" loading="lazy"><span>${own.title}${own.slow && slow}</span></a>`)}</div>
${others.length > 0 && html`<details ${pictured.length === 0 && "open"}><summary>${others.length} more</summary><ul>${others.map((own) => html`<li><a href="#example=${own.id}">${own.title}</a>${own.slow && slow}</li>`)}</ul></details>`}</section>`;
}

export async function showGallery(root: HTMLElement): Promise<void> {
  const [analyses, names] = await Promise.all([catalogue(), draftNames()]);
  const own = find(root, ".own");
  own.hidden = names.length === 0;
  fill(
    own,
    html`<h2>Your cases</h2><ul>${names.map((name) => html`<li><a href="#draft=${encodeURIComponent(name)}">${name}</a> <button type="button" aria-label="Delete ${name}">Delete</button></li>`)}</ul>`,
  );
  own.querySelectorAll("button").forEach((button, index) => {
    button.addEventListener(
      "click",
      () => confirm(`Delete ${names[index]}?`) && removeDraft(names[index]).then(() => showGallery(root)),
    );
  });
  fill(find(root, ".analyses"), html`${analyses.map(section)}`);
}
