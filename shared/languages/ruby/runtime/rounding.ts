import { normalize } from "../../../numbers/binary64";
import {
  bitLength,
  fractionOf,
  type RoundingMode,
  roundQuotient,
  roundToInteger,
  roundToPlaces,
} from "../../../numbers/fraction";
import {
  BITS_PER_DIGIT,
  checkDigits,
  checkReduction,
  float,
  integer,
  rational,
  type ValueOf,
} from "../../../runtime/bounded";
import { decline, type Method, type Methods, methods, raise } from "../../../runtime/model";
import type { Invocation } from "../../../runtime/runtime";
import type { Value } from "../../../runtime/value";
import { NARROW_WORD_BITS, smallInteger, toFloat, toFraction, toInteger, WIDE_WORD_BITS } from "./conversion";
import { powerOfTen } from "./digits";
import type { RubyBehaviour } from "./releases";
import { BY_PLATFORM, BY_VERSION, eitherWay } from "./versions";

type Real = ValueOf<"float" | "integer" | "rational">;

/** Past this many places, `round` works on the exact value. */
const MOST_PLACES_IN_DOUBLES = 14;
const LARGEST_EXACT_POWER_OF_TEN = 22;

const TIE_RULES = new Map<string, RoundingMode>([
  ["up", "half-up"],
  ["even", "half-even"],
  ["down", "half-down"],
]);

/** Reads the `half:` option. */
export function tieRule(options: Invocation["options"]): RoundingMode {
  const half = options?.get("half");
  if ((options?.size ?? 0) > (half ? 1 : 0)) decline();
  if (!half || half.type === "nil") return "half-up";
  if (half.type !== "symbol" && half.type !== "string") decline();
  return TIE_RULES.get(half.value.toLowerCase()) ?? raise("ArgumentError");
}

function roundInteger(value: bigint, places: number, mode: RoundingMode, ruby?: RubyBehaviour): Value {
  if (places >= 0) return integer(value);
  checkDigits(-places);
  const unit = 10n ** BigInt(-places);
  const rounded = roundQuotient(value, unit, mode) * unit;
  if (ruby?.roundsIntegersExactly && mode !== "toward-zero") return integer(rounded);
  // Older versions give 0 once the unit is far larger than the storage of the number, even for `ceil`.
  const dwarfs = (wordBytes: number): boolean =>
    -0.415241 * places - 0.125 > Math.max(wordBytes, Math.ceil(bitLength(value) / 8));
  if (dwarfs(4) && rounded !== 0n) return ruby && dwarfs(8) ? integer(0) : decline(BY_PLATFORM);
  // Where the unit is no machine word but does not dwarf the number either, older versions take 0 up to the unit.
  const mayGoUp = mode === "ceiling" || mode === "toward-zero";
  if (mayGoUp && value === 0n && bitLength(unit) > WIDE_WORD_BITS && !dwarfs(8)) decline(BY_PLATFORM);
  // Past a machine word, rounding upward may add a unit to a number that is round already.
  const upward = mode === "ceiling" || (mode === "toward-zero" && value < 0n);
  if (!upward || rounded !== value || bitLength(value) <= NARROW_WORD_BITS) return integer(rounded);
  const addsEverywhere = ruby && mode === "ceiling" && bitLength(value) > WIDE_WORD_BITS;
  return addsEverywhere ? integer(rounded + unit) : decline(BY_PLATFORM);
}

/** Ruby scales in doubles, then checks whether the tie, as a double, is the number itself. */
function nearestUnits(magnitude: number, scale: number, mode: RoundingMode): number {
  const units = Math.round(magnitude * scale);
  if (mode === "half-up") return (units + 0.5) / scale <= magnitude ? units + 1 : units;
  return (units - 0.5) / scale >= magnitude ? units - 1 : units;
}

/** As `nearestUnits`, but `setAside` is scaled apart from the rest. */
function evenUnits(magnitude: number, scale: number, setAside: number): number {
  const asideUnits = setAside * scale;
  const restUnits = (magnitude - setAside) * scale;
  const below = Math.floor(restUnits);
  const excess = restUnits - below;
  const isTie = excess === 0.5 || (asideUnits + below + 0.5) / scale <= magnitude;
  return asideUnits + (below + (excess > 0.5 ? 1 : isTie ? (asideUnits + below) % 2 : 0));
}

function nearestInDoubles(value: number, scale: number, mode: RoundingMode, ruby?: RubyBehaviour): Value {
  const magnitude = Math.abs(value);
  const fromUnits = (units: number): Value => float((Math.sign(value) * units) / scale);
  if (mode !== "half-even") {
    const units = nearestUnits(magnitude, scale, mode);
    // Stepping back from a tie to zero loses the sign.
    return units === 0 && Math.round(magnitude * scale) > 0 ? float(0) : fromUnits(units);
  }
  return eitherWay(BY_VERSION, ruby?.setsWholePartAside, (setsAside) =>
    fromUnits(evenUnits(magnitude, scale, setsAside ? Math.trunc(magnitude) : 0)),
  );
}

function floorInDoubles(value: number, scale: number): number {
  const units = Math.floor(value * scale);
  return (units + 1) / scale > value ? units / scale : (units + 1) / scale;
}

function roundFloatToPlaces(value: number, places: number, mode: RoundingMode, ruby?: RubyBehaviour): Value {
  if (value === 0 || !Number.isFinite(value)) return float(value);
  const bits = normalize(value).exponent + 53;
  if (places >= 17 - Math.trunc(bits > 0 ? bits / 4 : bits / 3 - 1)) return float(value);
  const direction = mode === "toward-zero" ? (value < 0 ? "ceiling" : "floor") : mode;
  const growsFromTiny = direction === (value < 0 ? "floor" : "ceiling");
  if (bits <= 0 && places < -Math.trunc(bits / 4) && !growsFromTiny) return float(0);
  const onFractions = (): number => toFloat(rational(roundToPlaces(fractionOf(value), places, direction)));
  const scale = powerOfTen(places);
  if (direction !== "floor" && direction !== "ceiling") {
    return places > MOST_PLACES_IN_DOUBLES
      ? float(onFractions())
      : nearestInDoubles(value, scale, mode, ruby);
  }
  const inDoubles = (): number =>
    direction === "floor" ? floorInDoubles(value, scale) : Math.ceil(value * scale) / scale;
  if (places <= MOST_PLACES_IN_DOUBLES) return float(inDoubles());
  if (places > LARGEST_EXACT_POWER_OF_TEN) decline(BY_PLATFORM);
  return eitherWay(BY_VERSION, ruby?.cutsManyPlacesExactly, (exactly) =>
    float(exactly ? onFractions() : inDoubles()),
  );
}

function round(number: Real, digits: Value | undefined, mode: RoundingMode, ruby?: RubyBehaviour): Value {
  if (number.type === "rational" && digits && digits.type !== "integer") raise("TypeError");
  const places = digits ? smallInteger(digits) : 0;
  if (number.type === "integer") return roundInteger(number.value, places, mode, ruby);
  if (places === 0 && mode === "half-down" && number.type === "float") {
    // From 2^52, half a unit is lost in doubles, and a whole number may look like a tie.
    return integer(toInteger(float(Math.sign(number.value) * nearestUnits(Math.abs(number.value), 1, mode))));
  }
  if (places === 0) return integer(roundToInteger(toFraction(number), mode));
  if (number.type === "rational") {
    checkDigits(Math.abs(places));
    checkReduction(places * BITS_PER_DIGIT, places * BITS_PER_DIGIT);
    const rounded = rational(roundToPlaces(number.value, places, mode));
    return places > 0 ? rounded : integer(toInteger(rounded));
  }
  if (places > 0) return roundFloatToPlaces(number.value, places, mode, ruby);
  const whole = mode.startsWith("half-") ? toInteger(number) : roundToInteger(toFraction(number), mode);
  return roundInteger(whole, places, mode, ruby);
}

function directed(mode: RoundingMode, ruby?: RubyBehaviour): Method<Real> {
  return { fewest: 0, most: 1, run: (number, [digits]) => round(number, digits, mode, ruby) };
}

export function roundingMethods(ruby?: RubyBehaviour): Methods<Real> {
  return methods<Real>({
    round: {
      fewest: 0,
      most: 1,
      takesOptions: true,
      // Without digits, an Integer does not look at the option.
      run: (number, [digits], options) =>
        number.type === "integer" && !digits ? number : round(number, digits, tieRule(options), ruby),
    },
    floor: directed("floor", ruby),
    ceil: directed("ceiling", ruby),
    truncate: directed("toward-zero", ruby),
  });
}

export const ROUNDING_METHODS = roundingMethods();
