import { type Column, storedAs } from "../../../../project/tables";
import type { Typed } from "./source";
import { fieldIn, numberIn, type Static } from "./statics";

export interface Size {
  precision?: number | undefined;
  scale?: number | undefined;
}

/** `mode` is what the library is told to convert to. With `custom`, the project's own code converts it. */
export type Mode = string | undefined;

/** The drivers give a decimal and a 64-bit integer as text, so that no digit is lost, unless a mode says otherwise. */
export function typed(written: string, size: Size = {}, mode?: Mode): Typed {
  // A type may be SQL's own, as in `numeric(10,2)` and `int unsigned`.
  const [, declared = written, digits, places] =
    /^([\w ]+?)(?:\((\d+)(?:, *(\d+))?\))?(?: unsigned)?$/i.exec(written) ?? [];
  const { precision, scale } = digits ? { precision: Number(digits), scale: Number(places ?? 0) } : size;
  const stored = storedAs(declared);
  const isWide = stored === "decimal" || /^(big|int8|serial8)/i.test(declared);
  const asNumber = stored === "integer" ? "whole" : "float";
  const modes = new Map<Mode, Column["gives"]>([
    ["number", asNumber],
    ["bigint", "integer"],
    ["string", "text"],
    [undefined, isWide ? "text" : asNumber],
  ]);
  return {
    declared,
    stored,
    // PostgreSQL's money comes as text with a currency's sign.
    gives: stored === "other" || /^money$/i.test(declared) ? "unknown" : (modes.get(mode) ?? "unknown"),
    places: stored === "decimal" ? (scale ?? (precision === undefined ? undefined : 0)) : undefined,
  };
}

/** A scale that cannot be worked out leaves the places open. */
export function sizeOf(precision: Static | undefined, scale: Static | undefined): Size {
  const isGiven = scale !== undefined && scale.kind !== "absent";
  return isGiven ? { scale: numberIn(scale) } : { precision: numberIn(precision) };
}

export function sizeIn(options: Static | undefined): Size {
  const isOpen = options?.kind === "record" && options.isOpen;
  return sizeOf(isOpen ? undefined : fieldIn(options, "precision"), fieldIn(options, "scale"));
}

/** For a library that does not convert what the driver gives. */
export function ofDriver(column: Typed): Typed {
  return { ...column, isOfDriver: true };
}

/** A column that holds no number, or of which nothing is known. */
export function other(declared = "unknown"): Typed {
  return { declared, stored: "other", gives: "unknown" };
}
