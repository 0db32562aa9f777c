import { join } from "node:path";
import ts from "typescript";
import { members, ROOT } from "../workspace";

const WHOLE = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
/** The types of schemas run to pages. The case reference holds what they say. */
const LONGEST = 400;

function isPublic({ declarations = [], name }: ts.Symbol): boolean {
  const hidden = (declaration: ts.Declaration): boolean =>
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0 ||
    declaration.getSourceFile().fileName.includes("node_modules");
  return name !== "prototype" && !name.startsWith("#") && !declarations.some(hidden);
}

function describe(checker: ts.TypeChecker, exported: ts.Symbol): string[] {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const show = (type: ts.Type, flags: ts.TypeFormatFlags = WHOLE): string => {
    const text = checker.typeToString(type, undefined, flags);
    return text.length > LONGEST ? "…" : text;
  };
  const membersOf = (type: ts.Type, prefix: string = ""): string[] =>
    checker
      .getPropertiesOfType(type)
      .filter(isPublic)
      .map((member) => {
        const optional = member.flags & ts.SymbolFlags.Optional ? "?" : "";
        return `  ${prefix}${member.name}${optional}: ${show(checker.getTypeOfSymbol(member)).replace(optional && / \| undefined$/, "")}`;
      })
      .sort();
  const { name } = exported;
  if (symbol.flags & ts.SymbolFlags.Class) {
    const statics = checker.getTypeOfSymbol(symbol);
    return [
      `class ${name}`,
      ...statics
        .getConstructSignatures()
        .map((signature) => `  new ${checker.signatureToString(signature, undefined, WHOLE)}`),
      ...membersOf(statics, "static "),
      ...membersOf(checker.getDeclaredTypeOfSymbol(symbol)),
    ];
  }
  const { valueDeclaration: declaration } = symbol;
  if (declaration && ts.isVariableDeclaration(declaration) && declaration.type)
    return [`${name}: ${declaration.type.getText().replace(/\s+/g, " ")}`];
  if (symbol.flags & ts.SymbolFlags.Value) return [`${name}: ${show(checker.getTypeOfSymbol(symbol))}`];
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const parts = type.isUnion() ? [] : membersOf(type);
  if (parts.length > 0) return [`type ${name}`, ...parts];
  return [`type ${name} = ${show(type, WHOLE | ts.TypeFormatFlags.InTypeAlias)}`];
}

/** What each package exports, by the name of its report. */
export function surfaceReports(): Record<string, string> {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const entries = members().map(({ name, folder }) => ({ name, file: join(folder, "src/index.ts") }));
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  return Object.fromEntries(
    entries.flatMap(({ name, file }) => {
      const source = program.getSourceFile(file);
      const module = source && checker.getSymbolAtLocation(source);
      const symbols = (module ? checker.getExportsOfModule(module) : []).sort((a, b) => (a.name < b.name ? -1 : 1));
      const lines = symbols.flatMap((symbol) => describe(checker, symbol));
      return lines.length > 0 ? [[`tools/surface/${name}.txt`, `${lines.join("\n")}\n`]] : [];
    }),
  );
}
