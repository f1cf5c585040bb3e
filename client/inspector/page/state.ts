import { type Specimen, specimenOf } from "../../../shared/inspector/specimen";
import type { Typed } from "../../../shared/inspector/typed";
import { NUMBER_LANGUAGES } from "../../../shared/languages";
import { javascript } from "../../../shared/languages/javascript";
import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import type { Step } from "../../../shared/protocol";
import type { Subject } from "../messages";

/** Three layers: a step from the document, a typed number over it, and changed bits over either. */
export interface State {
  subject?: Subject | undefined;
  chosen: number;
  typed?: Typed | undefined;
  changed?: bigint | undefined;
}

export interface Shown {
  specimen: Specimen;
  language: NumberLanguage;
  /** Where the number comes from. */
  origin: { code?: string | undefined; words: string };
  note?: string | undefined;
  /** It is not the document's own number. */
  isAltered: boolean;
  /** The literal that it can be written over, where that would change its value. */
  target?: Step | undefined;
}

/** `undefined` until there is a number. */
export function shownIn({ subject, chosen, typed, changed }: State): Shown | undefined {
  const step = subject?.steps[chosen];
  const number = typed?.number ?? step?.number;
  if (!number) return undefined;
  const base = specimenOf(number);
  const specimen = changed === undefined || changed === base.bits ? base : { bits: changed };
  const isChanged = specimen !== base;
  const place = `in ${subject?.fileName ?? "the debugger"}${step?.literal ? `, line ${step.literal.start.line + 1}` : ""}`;
  const origin = typed
    ? { words: `Typed, and read as ${typed.reading}${isChanged ? ", then changed" : ""}` }
    : { code: step?.source, words: isChanged ? `${place}, changed here` : place };
  const differs = step?.number && specimenOf(step.number).bits !== specimen.bits;
  return {
    specimen,
    language: NUMBER_LANGUAGES.get(subject?.languageId ?? "") ?? javascript,
    origin,
    note: typed || isChanged ? undefined : step?.note,
    isAltered: typed !== undefined || isChanged,
    target: step?.literal && differs ? step : undefined,
  };
}
