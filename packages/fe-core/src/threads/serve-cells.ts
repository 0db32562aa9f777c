import { linearElastic, type Material } from "@fissura/materials";
import { elasticWriter } from "../assembly/elasticity";
import { BulkKernel } from "../nonlinear/bulk-kernel";
import { bulkWriter } from "../nonlinear/bulk-records";
import { Basis } from "../space/basis";
import { CachedBasis } from "../space/cached-basis";
import { type CellJob, receiveSpace } from "./cell-job";
import { helpLoop, type RecordWriter } from "./cell-loop";
import type { CellMessage } from "./cell-threads";

/** Holds the place of a law that has no recipe, whose cells are never sent. */
const ABSENT: Material = linearElastic({ young: 1, poisson: 0 });
/** Those of the last job, by the text of their recipes. A law built anew would also be compiled anew. */
let built: { readonly text: string; readonly laws: readonly Material[] } | undefined;

function writerOf(job: CellJob, buildLaw: (recipe: unknown) => Material): RecordWriter {
  if (job.kind === "elastic") return elasticWriter(new Basis(receiveSpace(job.model)), job);
  const text = JSON.stringify(job.recipes);
  if (built?.text !== text)
    built = { text, laws: job.recipes.map((recipe) => (recipe === undefined ? ABSENT : buildLaw(recipe))) };
  const basis = new CachedBasis(receiveSpace(job.model, built.laws), job.geometry);
  return bulkWriter(new BulkKernel(basis, job.symmetric), job, job.state);
}

/** Works in a helping thread until a loop over cells ends. `buildLaw` makes a law from the recipe given to `withRecipe`. */
export function serveCells(message: CellMessage, buildLaw: (recipe: unknown) => Material): void {
  let write: RecordWriter | undefined;
  helpLoop(message, (item, ring, at) => {
    write ??= writerOf(message.job, buildLaw);
    return write(item, ring, at);
  });
}
