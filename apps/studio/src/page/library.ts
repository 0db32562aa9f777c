// Where cases come from: the bundled ones, and the user's own, which the browser keeps.
import { createStore, del, get, keys, set } from "idb-keyval";
import type { Catalogue, Work } from "../messages";

const drafts = createStore("fissura", "cases");

export const STARTER: Work = {
  name: "plate.yaml",
  files: {},
  text: `fissura: 1
analysis: crack-growth
title: A cracked plate
model: plane-strain
mesh:
  rectangle: { size: [100, 100], cells: [50, 50], element: tri3 }
materials:
  - { young: 70000, poisson: 0.33 }
supports:
  - { on: bottom, x: 0, y: 0 }
loads:
  - { on: top, traction: [0, 50] }
cracks:
  - polyline: [[0, 45], [25, 55]]
growth: { steps: 12, increment: 4 }
`,
};

async function fetched(path: string): Promise<Response> {
  const response = await fetch(path);
  if (response.ok) return response;
  throw new Error(`error: The site has no ${path}.\n  Copy its whole folder to the server.`);
}

let loaded: Promise<Catalogue[]> | undefined;

export function catalogue(): Promise<Catalogue[]> {
  loaded ??= fetched("catalogue.json").then((response) => response.json());
  return loaded;
}

export async function bundledCase(id: string): Promise<Work> {
  const entry = (await catalogue()).flatMap(({ cases }) => cases).find((own) => own.id === id);
  if (!entry) throw new Error("error: There is no such bundled case.\n  Choose one from the gallery.");
  const [analysis, paper, name] = entry.id.split("/");
  const read = async (file: string): Promise<[string, Uint8Array]> => [
    file,
    new Uint8Array(await (await fetched(`cases/${analysis}/${paper}/${file}`)).arrayBuffer()),
  ];
  return {
    name: `${name}.yaml`,
    text: await (await fetched(`cases/${entry.id}.yaml`)).text(),
    files: Object.fromEntries(await Promise.all(entry.files.map(read))),
  };
}

export function draftNames(): Promise<string[]> {
  return keys<string>(drafts).catch(() => []);
}

export async function draft(name: string): Promise<Work> {
  const work = await get<Work>(name, drafts);
  if (!work)
    throw new Error(
      `error: This browser has no case "${name}".\n  To pass a case on, use "Share", and not the address.`,
    );
  return work;
}

export function saveDraft(work: Work): Promise<void> {
  return set(work.name, work, drafts);
}

export function removeDraft(name: string): Promise<void> {
  return del(name, drafts);
}

/** A name that none of the user's cases has, so that nothing of theirs is replaced. */
export async function unusedName(wanted: string): Promise<string> {
  const used = await draftNames();
  let name = wanted;
  for (let copy = 2; used.includes(name); copy++) name = wanted.replace(/(\.\w+)?$/, `-${copy}$1`);
  return name;
}
