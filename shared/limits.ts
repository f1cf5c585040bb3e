/** Every bound on work. docs/limits.md says what the user sees past each one. */
export const LIMITS = {
  fileBytes: 10 * 1024 * 1024,
  literalDigits: 10_000,
  /** Levels of one expression, counting each name that is followed. */
  nesting: 200,
  /** Levels of syntax around an operator or a call. */
  syntaxDepth: 400,
  /** Size of an integer, or of either half of a fraction. It leaves room for the longest literal. */
  numberBits: 1 << 16,
  /** Reducing a fraction slows with the square of its smaller half. */
  reducedBits: 1 << 13,
  /** All the denominators on the way through one `sum` or `inject`. */
  foldedBits: 1 << 18,
  /** Past this, there is no result on paper. */
  paperBits: 1 << 12,
  /** Not far past this, a 32-bit build of BigDecimal overflows. */
  decimalExponent: 100_000_000,
  /** Characters of a computed string, and elements of a computed array. */
  textLength: 20_000,
  loopPasses: 100_000,
  /** Places that one value is followed to. */
  flowSteps: 300,
  /** Calls followed one inside another. */
  callDepth: 32,
  /** Values in all the routines that one call runs. */
  callSteps: 1_500,
  /** Values in all the passes to which one running total is unrolled. */
  unrollingSteps: 1_000,
  /** Levels of the code around a value that are looked at for its name, or for a fix. */
  lookDepth: 6,
  /** Ways in which one value may have come about. */
  alternatives: 8,
  /** Aliases followed to learn what one type is. */
  typeAliases: 8,
  /** Assignments to one variable that a fix rewrites. */
  writes: 64,
  /** Callers of one function whose arguments are followed. */
  callers: 16,
  /** Reads of one variable that are followed. */
  reads: 200,
  /** Different formulas in one file whose wrong results are counted. */
  fullSweeps: 4,
  /** For each megabyte of a file, or part of one. */
  parseMilliseconds: 3_000,
  /** Files of one project that are looked at. */
  projectFiles: 50_000,
  /** A schema, or any other file that is read for what it says of another. */
  factBytes: 4 * 1024 * 1024,
  /** Characters of other files whose parses are kept. */
  parsedLength: 4_000_000,
  /** Files that define a Ruby constant or module of one name, or that spell the name of one field. */
  definers: 20,
  /** Imports, names and ancestors followed to find one definition. */
  linkSteps: 200,
} as const;

export const TOO_LARGE = `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`;
