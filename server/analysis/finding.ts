import type { Level } from "../../shared/settings";
import { type Span, spanOf } from "../syntax/expression";
import { adviceOn } from "./evidence/evidence";
import type { Fix } from "./fixes/fix";
import type { Step } from "./flow/terms";
import type { Example } from "./repro/example";
import type { Report } from "./rules/rule";

export type Severity = Exclude<Level, "off">;

export interface Finding extends Span {
  /** A rule's id, or `LIMIT_NOTICE`. */
  rule: string;
  severity: Severity;
  message: string;
  /** It rests on a guess. */
  audit: boolean;
  /** Why it has its grade, where that took any weighing. */
  reason?: string | undefined;
  /** Only a fresh check has it. */
  example?: Example | undefined;
  /** From the source to the use, and then any notes. */
  trail: Step[];
  fixes(): Fix[];
  safeFix?: Report["safeFix"];
}

/** Stands in for a rule's id where code is past a limit, and so was not checked. */
export const LIMIT_NOTICE = "limit";

export const NO_FIXES = (): Fix[] => [];

/** A longer trail keeps its two ends. */
const LONGEST_TRAIL = 12;

export function findingOf(report: Report, rule: string, severity: Severity): Finding {
  const {
    on,
    span = on,
    message,
    evidence,
    trail = [],
    notes = [],
    example,
    pastLimit,
    fixes,
    safeFix,
  } = report;
  if (pastLimit) return notice(span, message);
  const audit = evidence?.grade === "guessed";
  const remarks = [...notes, ...(audit ? adviceOn(evidence) : [])].map((text) => ({
    ...spanOf(span),
    message: text,
  }));
  const steps =
    trail.length > LONGEST_TRAIL
      ? [...trail.slice(0, LONGEST_TRAIL / 2), ...trail.slice(-LONGEST_TRAIL / 2)]
      : trail;
  return {
    ...spanOf(span),
    rule,
    severity: audit ? "info" : severity,
    // Words that stand in for long code may begin it.
    message: message.replace(/^(?=this (number|text) |the (result|input) )t/, "T"),
    reason: evidence?.reason,
    example,
    audit,
    trail: [...steps, ...remarks].map((step) => ({
      ...spanOf(step),
      message: step.message.replace(/^./, (first) => first.toUpperCase()),
    })),
    fixes: () => fixes?.().filter((fix) => fix !== undefined) ?? [],
    safeFix,
  };
}

export function notice(span: Span, message: string): Finding {
  return {
    ...spanOf(span),
    rule: LIMIT_NOTICE,
    severity: "info",
    message,
    audit: false,
    trail: [],
    fixes: NO_FIXES,
  };
}
