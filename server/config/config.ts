import type { RuleLevels } from "../../shared/settings";
import type { NameLists, Names } from "../project/names";
import type { PathMatcher } from "./patterns";

export const CONFIG_NAME = ".floatlens.json";
export const FORMAT_VERSION = 1;

export interface Config {
  rules: RuleLevels;
  audit: boolean | undefined;
  names: NameLists | undefined;
  ignores: PathMatcher;
  overrides: { matches: PathMatcher; rules: RuleLevels; names: NameLists | undefined }[];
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

/** The lists of names for such a path, of which a later one wins. */
export function namesAt(path: string, { names, overrides }: Config): Names | undefined {
  const lists = [
    names,
    ...overrides.filter(({ matches }) => matches(path)).map((override) => override.names),
  ];
  return lists.some(Boolean) ? lists.filter((each) => each !== undefined) : undefined;
}
