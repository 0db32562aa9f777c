/** A file name's extension in lower case, with its dot; empty if it has none. */
export function extensionOf(fileName: string): string {
  return /\.[^./\\]*$/.exec(fileName)?.[0].toLowerCase() ?? "";
}
