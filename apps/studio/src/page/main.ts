import { find } from "@fissura/viewer";
import { showGallery } from "./gallery";
import { bundledCase, draft, STARTER } from "./library";
import { decodeLink } from "./link";
import { Workbench } from "./workbench";

const [gallery, bench, notice]: HTMLElement[] = ["#gallery", "#workbench", "#notice"].map((id) => find(document, id));

function tell(message: string): void {
  notice.hidden = !message;
  notice.classList.toggle("bad", message.startsWith("error"));
  find(notice, "pre").textContent = message;
}

const workbench: Workbench = new Workbench(bench, tell);

function reveal(view: HTMLElement): void {
  for (const own of [gallery, bench]) own.hidden = own !== view;
}

/** Shows what the address names. A case from a link is checked, and runs only when the user asks. */
async function route(): Promise<void> {
  const { hash } = location;
  const [, kind, value] = /^#(new|example|draft|case)=?(.*)$/s.exec(hash) ?? [];
  tell("");
  try {
    if (kind) {
      const load = { example: bundledCase, draft, case: decodeLink }[kind];
      const work = load ? await load(decodeURIComponent(value)) : STARTER;
      if (hash !== location.hash) return;
      reveal(bench);
      workbench.open(work, kind === "draft");
      scrollTo(0, 0);
      return;
    }
  } catch (error) {
    tell((error as Error).message);
  }
  reveal(gallery);
  await showGallery(gallery).catch((error: Error) => tell(error.message));
}

find(notice, "button").addEventListener("click", () => tell(""));
addEventListener("hashchange", route);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  if (bench.hidden) {
    history.pushState(null, "", "#new");
    reveal(bench);
    workbench.open(STARTER, false);
  }
  workbench.take(files).catch((error: Error) => tell(`error: ${error.message}`));
});
route();
