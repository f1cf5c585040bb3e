export const LEVELS = ["off", "hint", "info", "warning", "error"] as const;
export type Level = (typeof LEVELS)[number];

/** Apart from the rules, so that a configuration can be read without loading them. */
export const RULE_IDS = [
  "lossy-literal",
  "unsafe-integer",
  "out-of-range",
  "inexact-literal",
  "float-truncation",
  "surprising-rounding",
  "float-step",
  "float-equality",
  "float-to-exact",
  "float-time",
  "lossy-parse",
  "integer-division",
] as const;
export type RuleId = (typeof RULE_IDS)[number];

/** Levels by rule id. A rule that is left out has its default. */
export type RuleLevels = Readonly<Record<string, Level>>;

export const HINT_MODES = ["surprises", "all", "off"] as const;
export type HintMode = (typeof HINT_MODES)[number];

/** The `floatlens` section of the editor's settings. */
export interface Settings {
  hover: { integers: boolean };
  inlayHints: HintMode;
  rules: RuleLevels;
}

export function isLevel(value: unknown): value is Level {
  return LEVELS.some((level) => level === value);
}

function entriesOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** Takes whatever a client sent, `null` included, and fills in the defaults. */
export function readSettings(section: unknown): Settings {
  const { hover, inlayHints, rules } = entriesOf(section);
  return {
    hover: { integers: entriesOf(hover).integers !== false },
    inlayHints: HINT_MODES.find((mode) => mode === inlayHints) ?? "surprises",
    rules: Object.fromEntries(
      Object.entries(entriesOf(rules)).filter((entry): entry is [string, Level] => isLevel(entry[1])),
    ),
  };
}

export const DEFAULT_SETTINGS = readSettings(undefined);
