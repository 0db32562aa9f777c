import type { AppEntry } from "../apps";
import { openCase } from "../files/open-case";
import { STATUS } from "../status";
import { counted, noteWarnings, print } from "../terminal/print";

export async function checkCommand(
  file: string,
  { set = [] }: { set?: readonly string[] },
  apps: readonly AppEntry[],
): Promise<number> {
  const { parsed, analysis, warnings } = await openCase(file, set, apps);
  const body = analysis.grid ?? analysis.body;
  noteWarnings(warnings);
  print(
    `${file} is a valid ${parsed.analysis} case${body ? `, with ${counted(body.cellCount, "cell")} and ${body.nodeCount} nodes` : ""}.`,
  );
  return STATUS.done;
}
