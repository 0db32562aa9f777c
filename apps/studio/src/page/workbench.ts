import { decodeText } from "@fissura/mesh-io";
import { fill, find, html } from "@fissura/viewer";
import type { Checked, Schema, Work } from "../messages";
import { useMeshFile } from "./case-edits";
import { Checker } from "./checker";
import { Editor } from "./editor";
import { STARTER, saveDraft, unusedName } from "./library";
import { encodeLink, plainName } from "./link";
import { download, Results } from "./results";
import { Sketch } from "./sketch";

/** Milliseconds after the last key before a case is checked. */
const TYPING_PAUSE = 300;
const [CASE_FILE, MESH_FILE] = [/\.(ya?ml|json)$/i, /\.(msh|inp|mesh|vtu)$/i];

/** One case: its text, its preview and its run. */
export class Workbench {
  private readonly editor: Editor;
  private readonly sketch: Sketch;
  private readonly checker: Checker;
  private readonly schemas = new Map<string, Promise<Schema>>();
  private opened: Work = STARTER;
  /** The name under which the browser keeps the case, from its first change on. */
  private kept?: Promise<string>;
  private results?: Results;
  private solid = false;
  private typing = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly tell: (message: string) => void,
  ) {
    this.checker = new Checker(
      () => [this.work, this.sketch.meshKey],
      (found, current) => this.showCheck(found, current),
    );
    this.editor = new Editor(find(root, "#editor"), {
      changed: (typed) => this.changed(typed),
      run: () => this.run(),
      schemaOf: (name) => this.schemaOf(name),
    });
    this.sketch = new Sketch(find(root, "#sketch"), (change) => this.editor.edit(change));
    const stem = (): string => this.results?.work.name.replace(/\.\w+$/, "") ?? "";
    const actions: Record<string, () => unknown> = {
      run: () => this.run(),
      cancel: () => this.results?.cancel(),
      add: () => find(root, "input[type=file]").click(),
      share: () => this.share(),
      "save-case": () => download(this.work.name, this.work.text),
      "save-report": () => download(`${stem()}.html`, this.results?.reportPage() ?? ""),
      "save-results": async () => download(`${stem()}.zip`, (await this.results?.archive()) as BlobPart),
    };
    for (const [id, act] of Object.entries(actions)) find(root, `#${id}`).addEventListener("click", act);
    const picker = find<HTMLInputElement>(root, "input[type=file]");
    picker.addEventListener("change", async () => {
      await this.take([...(picker.files ?? [])]);
      picker.value = "";
    });
  }

  get work(): Work {
    return { ...this.opened, text: this.editor.text };
  }

  open(work: Work, isKept: boolean): void {
    this.results?.discard();
    [this.opened, this.kept, this.results] = [work, isKept ? Promise.resolve(work.name) : undefined, undefined];
    find(this.root, "#results").hidden = true;
    this.editor.open(work.text);
    this.sketch.show({ warnings: [] });
    this.sketch.read(work.text);
    this.showState();
    this.check();
  }

  /** A case among the files is opened, and a mesh is put into the case unless that names it already. */
  async take(given: readonly File[]): Promise<void> {
    const all = await Promise.all(
      given.map(
        async (file): Promise<[string, Uint8Array]> => [plainName(file.name), new Uint8Array(await file.arrayBuffer())],
      ),
    );
    const [name, bytes] = all.find(([own]) => CASE_FILE.test(own)) ?? [];
    if (name && bytes) this.open({ name, text: decodeText(bytes), files: {} }, false);
    this.opened = {
      ...this.opened,
      files: { ...this.opened.files, ...Object.fromEntries(all.filter(([own]) => own !== name)) },
    };
    const meshes = all.map(([own]) => own).filter((own) => MESH_FILE.test(own));
    if (meshes.length > 0 && !meshes.some((own) => this.editor.text.includes(own)))
      this.editor.edit((text) => useMeshFile(text, meshes[0]));
    this.changed(false);
  }

  private schemaOf(analysis: string): Promise<Schema> {
    const schema = this.schemas.get(analysis) ?? this.checker.service.call("schemaOf", [analysis]);
    this.schemas.set(analysis, schema);
    schema.catch(() => this.schemas.delete(analysis));
    return schema;
  }

  private changed(typed: boolean): void {
    this.sketch.read(this.editor.text);
    this.check(typed ? TYPING_PAUSE : 0);
    this.keep().catch(() => this.tell("This browser cannot keep the case. Download it before you leave."));
  }

  private check(pause = 0): void {
    find(this.root, "#check").ariaBusy = "true";
    clearTimeout(this.typing);
    if (pause > 0) this.typing = window.setTimeout(() => this.checker.request(), pause);
    else this.checker.request();
  }

  private async keep(): Promise<void> {
    this.kept ??= unusedName(this.opened.name);
    const { kept, work } = this;
    const name = await kept;
    await saveDraft({ ...work, name });
    if (kept !== this.kept || this.root.hidden) return;
    this.opened = { ...this.opened, name };
    const hash = `#draft=${encodeURIComponent(name)}`;
    if (location.hash !== hash) history.replaceState(null, "", hash);
    this.showState();
  }

  private showCheck(found: Checked, current: boolean): void {
    const { error, warnings, preview } = found;
    this.solid = preview?.dimension === 3;
    this.sketch.show(found);
    if (!current) return;
    this.editor.mark(error);
    const box = find(this.root, "#check");
    fill(
      box,
      html`${error ? html`<pre class="bad">${error.text}</pre>` : html`<p class="note">No faults found.</p>`}${warnings.map((text) => html`<p class="warnings">warning: ${text}</p>`)}`,
    );
    box.ariaBusy = "false";
  }

  private async run(): Promise<void> {
    if (this.results?.running) return;
    this.tell("");
    const area = find(this.root, "#results");
    const bar = find<HTMLProgressElement>(this.root, "progress");
    area.hidden = true;
    bar.removeAttribute("value");
    const results = new Results(area, this.work, this.checker.service, this.solid);
    this.results = results;
    this.showState();
    find(this.root, "#cancel").focus();
    try {
      await results.run((progress) => {
        if (bar.position < 0)
          requestAnimationFrame(() => requestAnimationFrame(() => area.scrollIntoView({ behavior: "smooth" })));
        bar.value = progress;
      });
    } catch (error) {
      this.tell((error as Error).message);
    }
    const hadFocus = document.activeElement?.id === "cancel";
    this.showState();
    if (hadFocus) find(this.root, "#run").focus({ preventScroll: true });
  }

  private showState(): void {
    const { running = false, hasReport = false } = this.results ?? {};
    const { name, files } = this.opened;
    find(this.root, "#name").textContent = [name, ...Object.keys(files)].join(" · ");
    find(this.root, "#run").hidden = running;
    for (const selector of ["#cancel", "progress"]) find(this.root, selector).hidden = !running;
    for (const id of ["#save-report", "#save-results"])
      find<HTMLButtonElement>(this.root, id).disabled = running || !hasReport;
  }

  private async share(): Promise<void> {
    const { code, whole } = encodeLink(this.work);
    const link = `${location.href.split("#")[0]}#case=${code}`;
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    this.tell(
      `${copied ? "The link is copied" : "Copy this link"}. ${whole ? "It holds the whole case" : "The files are too large for it, so send them too"}.\n${link}`,
    );
  }
}
