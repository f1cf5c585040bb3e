import { type Cue, NUMBER_CUES } from "../languages/cues";
import type { Language } from "../languages/language";
import { ARITHMETIC, COUNT, FRACTION, NUMERAL, SCALE, Sketch, SPECIAL, TIME, WRITTEN } from "./sketch";

/** `has` tells whether any of some traits is near the token. `mayBeConstant` is the dearer question. */
type Test = (has: (traits: number) => boolean, mayBeConstant: () => boolean) => boolean;

const CALCULATED = ARITHMETIC | FRACTION;

/**
 * What must be near a token for any rule to report on it. A rule that learns to report more must loosen its test
 * here; test/analysis/screening.test.ts fails until it does.
 */
const TESTS: Partial<Record<Cue, Test>> = {
  rounding: (has, mayBeConstant) =>
    (has(ARITHMETIC) && has(WRITTEN | SCALE)) || (has(CALCULATED) && mayBeConstant()),
  formatting: (has, mayBeConstant) => mayBeConstant() && has(CALCULATED),
  order: (has, mayBeConstant) => has(SPECIAL) || (has(CALCULATED) && mayBeConstant()),
  equality: (has, mayBeConstant) =>
    has(SPECIAL) || (has(ARITHMETIC) && has(FRACTION | WRITTEN)) || (has(CALCULATED) && mayBeConstant()),
  matcher: (has) => has(SPECIAL | CALCULATED),
  branch: (has) => has(SPECIAL | CALCULATED),
  "exact-type": (has) => has(CALCULATED | WRITTEN),
  time: (has) => has(TIME) && has(CALCULATED | WRITTEN),
  remainder: (has) => has(FRACTION),
  loop: (has) => has(FRACTION),
  parse: (has, mayBeConstant) => mayBeConstant() && has(NUMERAL | CALCULATED),
  division: (has, mayBeConstant) => has(COUNT) || mayBeConstant(),
};

/** Finds, by text alone, the few tokens of a file on which a rule could report. */
export class Screen {
  readonly #offsets = new Map<Cue, number[]>();
  #sketch: Sketch | undefined;

  constructor(
    private readonly code: string,
    private readonly language: Language,
  ) {}

  /** An offset within each such token. */
  offsetsOf(cue: Cue): number[] {
    const offsets = this.#offsets.get(cue) ?? [...this.#search(cue)];
    this.#offsets.set(cue, offsets);
    return offsets;
  }

  *#search(cue: Cue): Generator<number, void> {
    const { cues, lexicon } = this.language;
    const { pattern, onlyIf } = cues[cue] ?? {};
    if (!pattern || onlyIf?.test(this.code) === false) return;
    const test = TESTS[cue];
    const sketch = cue in NUMBER_CUES ? undefined : (this.#sketch ??= new Sketch(this.code, lexicon));
    for (const { index, 0: token } of (sketch?.code ?? this.code).matchAll(pattern)) {
      if (!sketch || !test) yield index;
      else {
        const end = index + token.length;
        let near: number | undefined;
        const has = (traits: number): boolean => ((near ??= sketch.traitsAt(index, end)) & traits) !== 0;
        if (test(has, () => !sketch.hasVariableOperand(index, end))) yield index;
      }
    }
  }
}
