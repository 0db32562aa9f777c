/** Bounds on a case and its tables, far above real use. Past one, the input is refused before it is built. */
export const CASE_LIMITS = {
  caseBytes: 2 ** 20,
  tableBytes: 2 ** 25,
  nesting: 40,
  /** Values that YAML aliases may add to a case. */
  aliasedValues: 100_000,
  expressionLength: 1000,
} as const;
