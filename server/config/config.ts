import type { RuleLevels } from "../../shared/settings";
import type { Names } from "../project/names";
import type { PathMatcher } from "./patterns";

export const CONFIG_NAME = ".floatlens.json";
export const FORMAT_VERSION = 1;

export interface Config {
  rules: RuleLevels;
  audit: boolean | undefined;
  names: Names | undefined;
  ignores: PathMatcher;
  overrides: { matches: PathMatcher; rules: RuleLevels }[];
}

/** Why a configuration cannot be used. Lines and columns count from 1. */
export class ConfigError extends Error {
  constructor(
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message);
  }
}

/** The levels that a configuration sets for a path below its folder. A later override wins. */
export function levelsAt(path: string, { rules, overrides }: Config): RuleLevels {
  return overrides
    .filter(({ matches }) => matches(path))
    .reduce((levels, override) => ({ ...levels, ...override.rules }), rules);
}
