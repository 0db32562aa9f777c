import { formatNumber, formatPoint, InputError, suggestName } from "@fissura/errors";
import type { Value } from "@fissura/fe-core";
import jsep from "jsep";
import type { CasePath } from "../app";
import { CASE_LIMITS } from "../case/limits";

type Term = Exclude<Value, number>;
type Operation = (...operands: number[]) => number;

const DEGREE = Math.PI / 180;

const NAMES = new Map<string, Term>([
  ["x", (x) => x],
  ["y", (_x, y) => y],
  ["z", (_x, _y, z) => z],
  ["t", (_x, _y, _z, t) => t],
  ["pi", () => Math.PI],
]);

const FUNCTIONS = new Map<string, Operation>([
  ..."sqrt abs sign exp log log10 sin cos tan asin acos atan atan2 sinh cosh tanh min max hypot pow floor ceil"
    .split(" ")
    .map((name): [string, Operation] => [name, Math[name as "min"]]),
  ["sind", (angle) => Math.sin(angle * DEGREE)],
  ["cosd", (angle) => Math.cos(angle * DEGREE)],
  ["tand", (angle) => Math.tan(angle * DEGREE)],
]);

/** A comparison with NaN is NaN, so that a fault cannot hide in a condition. */
const comparison =
  (holds: (a: number, b: number) => boolean): Operation =>
  (a, b) =>
    Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(a, b));

const OPERATORS = new Map<string, Operation>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["**", (a, b) => a ** b],
  ["<", comparison((a, b) => a < b)],
  ["<=", comparison((a, b) => a <= b)],
  [">", comparison((a, b) => a > b)],
  [">=", comparison((a, b) => a >= b)],
]);

/** jsep drops brackets, but -x^2 and (-x)^2 must differ, so each bracket is parsed as a call of this name. */
const BRACKET = "$";
const SYNTAX = "Write it with numbers, x, y, z, t, + - * / ^, brackets and functions, such as 2 * sin(pi * x).";

/**
 * Turns a number or an expression of a case into a value. The text is parsed, and never run as code.
 * An expression without `t` is scaled by the load factor, as a number is.
 * @throws InputError now if the text is no expression, and later wherever it gives NaN or infinity
 */
export function compileValue(entry: number | string, path: CasePath): Value {
  if (typeof entry === "number") return entry;
  const refuse = (cause: string, fix: string = SYNTAX): never => {
    throw new InputError(`The expression "${entry.length > 80 ? `${entry.slice(0, 80)}…` : entry}" ${cause}.`, fix, {
      path,
    });
  };
  if (entry.length > CASE_LIMITS.expressionLength) {
    refuse(`has more than ${CASE_LIMITS.expressionLength} characters`, "Split it over several loads.");
  }
  const used = new Set<string>();
  const term = compile(parse(entry, refuse), used, refuse);
  const checked: Term = (x, y, z, t) => {
    const value = term(x, y, z, t);
    if (Number.isFinite(value)) return value;
    const place = used.has("x") || used.has("y") || used.has("z") ? ` at ${formatPoint(z ? [x, y, z] : [x, y])}` : "";
    return refuse(
      `gives ${Number.isNaN(value) ? "no number" : "infinity"}${place}${used.has("t") ? ` when t = ${formatNumber(t)}` : ""}`,
      "Look for a division by zero, or a root or logarithm of a negative number.",
    );
  };
  if (used.has("t")) return checked;
  used.delete("pi");
  return used.size === 0 ? checked(0, 0, 0, 1) : (x, y, z, t) => t * checked(x, y, z, t);
}

type Refuse = (cause: string, fix?: string) => never;

function parse(text: string, refuse: Refuse): jsep.Expression {
  if (/^[^(]*\d,\d/.test(text)) refuse("has a decimal comma", "Write numbers with a point, such as 0.5.");
  const plain = text.replaceAll("^", "**").replaceAll("\u2212", "-");
  try {
    return jsep(plain.replace(/(?<!\w\s*)\(/g, `${BRACKET}(`));
  } catch (error) {
    return refuse(`cannot be read (${(error as { description?: string }).description ?? "it is nested too deeply"})`);
  }
}

function compile(expression: jsep.Expression, used: Set<string>, refuse: Refuse): Term {
  const node = expression as jsep.CoreExpression;
  const inner = (part: jsep.Expression): Term => compile(part, used, refuse);
  switch (node.type) {
    case "Literal": {
      const { value } = node;
      return typeof value === "number" ? () => value : refuse(`has ${node.raw}, which is not a number`);
    }
    case "Identifier":
      used.add(node.name);
      return NAMES.get(node.name) ?? refuse(`uses the unknown name "${node.name}"`, "Use x, y, z, t and pi.");
    case "UnaryExpression": {
      if (node.operator !== "-" && node.operator !== "+") return refuse(`uses the operator "${node.operator}"`);
      const operand = inner(node.argument);
      return node.operator === "+" ? operand : (x, y, z, t) => -operand(x, y, z, t);
    }
    case "BinaryExpression": {
      const base = node.left as jsep.CoreExpression;
      if (node.operator === "**" && base.type === "UnaryExpression") {
        return inner({ ...base, argument: { ...node, left: base.argument } });
      }
      const operation = OPERATORS.get(node.operator) ?? refuse(`uses the operator "${node.operator}"`);
      const [left, right] = [inner(node.left), inner(node.right)];
      return (x, y, z, t) => operation(left(x, y, z, t), right(x, y, z, t));
    }
    case "ConditionalExpression": {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(inner);
      return (x, y, z, t) => {
        const holds = test(x, y, z, t);
        return Number.isNaN(holds) ? holds : (holds ? yes : no)(x, y, z, t);
      };
    }
    case "CallExpression":
      return node.callee.type === "Identifier"
        ? call(String(node.callee.name), node.arguments.map(inner), refuse)
        : refuse("is not a formula");
    default:
      return refuse("is not a formula");
  }
}

function call(name: string, operands: readonly Term[], refuse: Refuse): Term {
  if (name === BRACKET) {
    return operands.length === 1 ? operands[0] : refuse("has a bracket that is empty or holds a comma");
  }
  const operation =
    FUNCTIONS.get(name) ?? refuse(`uses the unknown function "${name}"`, suggestName(name, [...FUNCTIONS.keys()]));
  const takesMore = ["min", "max", "hypot"].includes(name);
  if (takesMore ? operands.length < 2 : operands.length !== operation.length) {
    refuse(
      `calls ${name} with ${operands.length} values`,
      `Give it ${operation.length}${takesMore ? " or more" : ""}, and write numbers with a point, not a comma.`,
    );
  }
  return (x, y, z, t) => operation(...operands.map((operand) => operand(x, y, z, t)));
}
