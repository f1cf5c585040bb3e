import { isFrom } from "../../../isFrom";
import type { Versions } from "../../../runtime/runtime";

/** A trait is `undefined` where it is not known for the version. */
export interface RubyBehaviour {
  /** `round(half: :even)` scales the whole part and the fraction apart. */
  setsWholePartAside: boolean;
  /** `sum` is compensated even where it starts from a Float. */
  compensatesFromInexact: boolean | undefined;
  /** `floor` and `ceil` with negative digits are right at any size. */
  roundsIntegersExactly: boolean;
  /** `floor` and `ceil` to 15 places or more work on the exact value. Only late patches, which were not compared, do. */
  cutsManyPlacesExactly: false | undefined;
  /** A point needs no digit after it. */
  readsBarePoint: boolean;
}

export interface GemBehaviour {
  /** What sets the length of a quotient; decimalQuotient.ts has each rule. */
  quotient: "stored-words" | "precision" | "twice-precision" | "rounded";
  /** A Rational operand gives at least 32 digits. */
  widensRationals: boolean;
  /** A Rational divisor is first worked out with `/`. */
  dividesOutRationalDivisor: boolean;
  needsFloatPrecision: boolean;
  floorsLongNegatives: boolean;
  divmodGivesInteger: boolean;
  readsBarePoint: boolean;
}

/** The behaviours that a pinned version may have, and those of every version. */
export interface Pin<Behaviour> {
  name: string;
  possible: Behaviour[];
  all: Behaviour[];
}

/** The releases that the model was compared with, in order. */
const RUBIES = ["3.1.2", "3.2.2", "3.2.4", "3.3.0", "3.3.3", "3.3.8", "3.4.1", "4.0.0"];

/** Every release in the modelled range. The model was compared with each. */
const GEMS = Object.entries({ "3.1": 9, "3.2": 3, "3.3": 1, "4.0": 1, "4.1": 2 }).flatMap(([series, last]) =>
  Array.from({ length: last + 1 }, (_, patch) => `${series}.${patch}`),
);

/** The last patches known to be older than the change to `sum` that Ruby's bug 22092 brought. */
const LAST_BEFORE_SUM_FIX = ["3.3.11", "3.4.9", "4.0.4"];

const VERSION = /^(\d+\.\d+)(?:\.\d+)?$/;

function seriesOf(version: string): string | undefined {
  return VERSION.exec(version)?.[1];
}

function comparedIn(version: string): string[] {
  return RUBIES.filter((release) => seriesOf(release) === seriesOf(version));
}

/** It was compared, or lies between two patches that were. */
function isBracketed(version: string): boolean {
  const patches = comparedIn(version);
  return patches.some((patch) => isFrom(version, patch)) && patches.some((patch) => isFrom(patch, version));
}

function precedesSumFix(version: string): boolean {
  const series = seriesOf(version);
  return (
    version !== series &&
    LAST_BEFORE_SUM_FIX.some((last) => seriesOf(last) === series && isFrom(last, version))
  );
}

/** A change of grammar comes with a new series, so that follows `pinned`; a fix may come in any patch. */
function rubyBehaviour(release: string, pinned = release): RubyBehaviour {
  return {
    setsWholePartAside: isFrom(release, "3.3"),
    compensatesFromInexact:
      isFrom(pinned, "3.3") && !precedesSumFix(pinned) ? undefined : !isFrom(release, "3.3"),
    roundsIntegersExactly: isFrom(release, "3.3.8"),
    cutsManyPlacesExactly: isBracketed(pinned) ? false : undefined,
    readsBarePoint: isFrom(pinned, "3.4"),
  };
}

function quotientRule(release: string): GemBehaviour["quotient"] {
  if (isFrom(release, "3.2")) return "rounded";
  if (isFrom(release, "3.1.2")) return "twice-precision";
  return isFrom(release, "3.1.1") ? "precision" : "stored-words";
}

function gemBehaviour(release: string): GemBehaviour {
  const isReworked = isFrom(release, "3.2.3");
  return {
    quotient: quotientRule(release),
    widensRationals: isReworked,
    dividesOutRationalDivisor: isFrom(release, "3.2") && !isReworked,
    needsFloatPrecision: !isReworked,
    floorsLongNegatives: !isReworked,
    divmodGivesInteger: isFrom(release, "4.0"),
    readsBarePoint: isFrom(release, "3.1.9"),
  };
}

/** The compared releases whose behaviour a version may share. */
function rubiesLike(version: string): string[] {
  const inSeries = comparedIn(version);
  const [first] = inSeries;
  if (!first) return [];
  if (inSeries.includes(version)) return [version];
  // Past the last patch that was compared, any later fix may have been ported back.
  const onwardFrom = (start: string): string[] => RUBIES.slice(RUBIES.indexOf(start));
  if (version === seriesOf(version)) return onwardFrom(first);
  const before = inSeries.findLast((release) => isFrom(version, release));
  const after = inSeries.find((release) => isFrom(release, version));
  if (before) return after ? [before, after] : onwardFrom(before);
  const earlier = RUBIES.slice(0, RUBIES.indexOf(first));
  return earlier.length > 0 ? [...earlier, first] : [];
}

function distinct<Behaviour>(behaviours: Behaviour[]): Behaviour[] {
  return [...new Map(behaviours.map((behaviour) => [JSON.stringify(behaviour), behaviour])).values()];
}

const RUBY_BEHAVIOURS = distinct(RUBIES.map((release) => rubyBehaviour(release)));
const GEM_BEHAVIOURS = distinct(GEMS.map(gemBehaviour));

export function rubyPin({ ruby }: Versions): Pin<RubyBehaviour> | undefined {
  if (ruby === undefined) return undefined;
  const possible = distinct(rubiesLike(ruby).map((release) => rubyBehaviour(release, ruby)));
  return { name: `Ruby ${ruby}`, possible, all: RUBY_BEHAVIOURS };
}

export function gemPin({ ruby, bigdecimal }: Versions): Pin<GemBehaviour> | undefined {
  if (bigdecimal === undefined) return undefined;
  // Another implementation of Ruby has another BigDecimal under the same name.
  if (ruby !== undefined && comparedIn(ruby).length === 0) return undefined;
  const releases = GEMS.filter((release) => release === bigdecimal || seriesOf(release) === bigdecimal);
  return {
    name: `bigdecimal ${bigdecimal}`,
    possible: distinct(releases.map(gemBehaviour)),
    all: GEM_BEHAVIOURS,
  };
}
