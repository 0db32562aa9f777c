import { InputError } from "@fissura/errors";
import type { Body } from "@fissura/mesh";
import { buildBody, type CaseSource, describeError, type PreparedCase, readCase, solidKeys } from "@fissura/workflow";
import type { Checked, Work } from "../messages";
import { filesOf, openWork } from "./open-work";
import { previewOf } from "./preview";

/** Beyond this, K is not worth waiting for at each change. */
const MOST_LIVE_NODES = 60_000;

/** The mesh of a case that has some other fault, so that its groups can be seen while that is mended. */
function bareBody({ data }: CaseSource, work: Work): Body | undefined {
  const mesh = solidKeys.mesh.safeParse(data.mesh).data;
  try {
    return mesh && buildBody(mesh, data.model === "solid" ? 3 : 2, { ...filesOf(work), warn() {} });
  } catch {
    return undefined;
  }
}

export async function check(work: Work, knownMesh: string): Promise<Checked> {
  let source: CaseSource | undefined;
  let prepared: PreparedCase | undefined;
  let found: Omit<Checked, "preview"> = { warnings: [] };
  try {
    source = readCase(work.text, { fileName: work.name });
    prepared = await openWork(source, work);
    const { analysis, parsed, warnings } = prepared;
    const live =
      parsed.analysis === "crack-growth" &&
      analysis.body?.dimension === 2 &&
      analysis.body.nodeCount <= MOST_LIVE_NODES;
    const [first] = live ? analysis.steps() : [];
    found = {
      warnings: [...warnings, ...(first?.warnings ?? [])],
      tips: first?.record.fronts.flatMap(({ points }) => points),
    };
  } catch (thrown) {
    const error = source?.locate(thrown) ?? thrown;
    const line = error instanceof InputError && error.location.file === work.name ? error.location.line : undefined;
    found = { warnings: [], error: { text: describeError(error), line } };
  }
  const body = prepared ? prepared.analysis.body : source && bareBody(source, work);
  return { ...found, preview: body && previewOf(body, source?.data ?? {}, knownMesh) };
}
