export const LEVELS = ["off", "hint", "info", "warning", "error"] as const;
export type Level = (typeof LEVELS)[number];

/** Levels by rule id. A rule that is left out has its default. */
export type RuleLevels = Readonly<Record<string, Level>>;

export const HINT_MODES = ["surprises", "all", "off"] as const;
export type HintMode = (typeof HINT_MODES)[number];

/** The `floatlens` section of the editor's settings. */
export interface Settings {
  hover: { integers: boolean };
  inlayHints: HintMode;
  audit: boolean;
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
  const { hover, inlayHints, audit, rules } = entriesOf(section);
  return {
    hover: { integers: entriesOf(hover).integers !== false },
    inlayHints: HINT_MODES.find((mode) => mode === inlayHints) ?? "surprises",
    audit: audit === true,
    rules: Object.fromEntries(
      Object.entries(entriesOf(rules)).filter((entry): entry is [string, Level] => isLevel(entry[1])),
    ),
  };
}

export const DEFAULT_SETTINGS = readSettings(undefined);
