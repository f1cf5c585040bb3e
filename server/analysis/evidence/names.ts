// What the names that a value has had suggest of it.
import type { SourceFile } from "../../syntax/sourceFile";
import type { Subject } from "../flow/subject";
import {
  AMOUNTS_IN_CODE,
  BOUNDS_IN_CODE,
  COUNTED_STOCK_IN_CODE,
  type Hint,
  HINTS,
  MINOR_UNITS_IN_CODE,
  type Sense,
  senseOf,
  STOCKS,
} from "./words";

export type { Hint, Sense };

interface Named {
  names: string[];
}

/** A name, a term or a use with all its names, or an unknown. */
type Bearer = string | Named | { sites: [Named, ...Named[]] };

export interface Naming {
  /** What kind of number its names suggest, and the name that does. */
  sense: Sense | undefined;
  name: string | undefined;
  /** Its names speak of clocks, colours or geometry, where a last digit harms no one. */
  seemsMeasured: boolean;
}

function namesOf(bearer: Bearer): string[] {
  return typeof bearer === "string" ? [bearer] : "sites" in bearer ? bearer.sites[0].names : bearer.names;
}

/** The first of its names that gives any of these hints. */
export function nameSuggesting(bearer: Bearer, ...hints: Hint[]): string | undefined {
  return namesOf(bearer).find((name) => hints.some((hint) => HINTS[hint](name)));
}

export function suggests(bearer: Bearer, ...hints: Hint[]): boolean {
  return nameSuggesting(bearer, ...hints) !== undefined;
}

/** Minor units anywhere on the way decide; otherwise the last name that suggests anything. */
export function namingOf(bearer: Bearer): Naming {
  const names = namesOf(bearer);
  const name =
    names.find((each) => senseOf(each) === "minor-units") ?? names.findLast((each) => senseOf(each));
  const sense = name === undefined ? undefined : senseOf(name);
  return {
    sense,
    name,
    seemsMeasured: sense !== "money" && sense !== "minor-units" && names.some(HINTS.measurement),
  };
}

export function speaksOfMinorUnits(file: SourceFile): boolean {
  return file.mentions(MINOR_UNITS_IN_CODE);
}

/** The names in some code that suggest money or a quantity. */
export function amountsNamedIn(code: string): string[] {
  return [...new Set(code.match(AMOUNTS_IN_CODE))].filter((name) => suggests(name, "money", "quantity"));
}

export function namesBounds(code: string): boolean {
  return BOUNDS_IN_CODE.every((bound) => bound.test(code));
}

export function speaksOfRange(file: SourceFile): boolean {
  return BOUNDS_IN_CODE.every((bound) => file.mentions(bound));
}

/** The file counts its quantities, or the project's columns for them are all integers. */
export function countsStock({ file, project }: Subject): boolean {
  const hasColumn = (stored: "integer" | "float" | "decimal"): boolean =>
    [...STOCKS].some((name) => project.catalogue().hasColumn(name, stored));
  return (
    file.mentions(COUNTED_STOCK_IN_CODE) ||
    (hasColumn("integer") && !hasColumn("float") && !hasColumn("decimal"))
  );
}

export function isMoney({ sense }: Pick<Naming, "sense">): boolean {
  return sense === "money" || sense === "perhaps-money" || sense === "minor-units";
}

/** A name such as `opacity` or `elapsed`, under which nobody reads the last digits. */
export function isForMachines(name: string): boolean {
  return HINTS.measurement(name) && !senseOf(name);
}
