import { once } from "../../../shared/once";
import { type Cue, NUMBER_CUES } from "../languages/cues";
import type { Language } from "../languages/language";
import { Sketch } from "./sketch";
import {
  ARITHMETIC,
  COUNT,
  DECIMAL,
  FRACTION,
  NUMERAL,
  ROUNDED,
  SCALE,
  SPECIAL,
  TIME,
  WRITTEN,
} from "./traits";

/** What the text says of one token's operands. */
interface Near {
  has(traits: number): boolean;
  mayBeConstant(): boolean;
  /** They may all be constant, and those constants may have any of these traits. */
  constantsHave(traits: number): boolean;
  leftIsConstantOrHas(traits: number): boolean;
}

const CALCULATED = ARITHMETIC | FRACTION;

/**
 * What must be near a token for any rule to report on it. A rule that learns to report more must loosen its test
 * here; test/analysis/screening.test.ts fails until it does.
 */
const TESTS: Partial<Record<Cue, (near: Near) => boolean>> = {
  rounding: ({ has, constantsHave }) =>
    constantsHave(CALCULATED) || (has(ARITHMETIC) && has(WRITTEN | SCALE)),
  formatting: ({ constantsHave }) => constantsHave(FRACTION),
  order: ({ has, constantsHave }) => constantsHave(ARITHMETIC | ROUNDED) || has(SPECIAL),
  equality: ({ has, constantsHave }) =>
    constantsHave(ARITHMETIC | ROUNDED) || has(SPECIAL) || (has(ARITHMETIC) && has(DECIMAL | WRITTEN)),
  matcher: ({ has }) => has(SPECIAL | CALCULATED),
  branch: ({ has }) => has(SPECIAL | ARITHMETIC | ROUNDED),
  "exact-type": ({ has }) => has(CALCULATED | WRITTEN),
  time: ({ has }) => has(TIME) && has(CALCULATED | WRITTEN),
  remainder: ({ has }) => has(FRACTION),
  loop: ({ has }) => has(FRACTION),
  parse: ({ constantsHave }) => constantsHave(NUMERAL | CALCULATED),
  division: ({ has, mayBeConstant, leftIsConstantOrHas }) =>
    mayBeConstant() || (leftIsConstantOrHas(COUNT) && has(COUNT)),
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
    const offsets = this.#offsets.get(cue) ?? this.#search(cue);
    this.#offsets.set(cue, offsets);
    return offsets;
  }

  #search(cue: Cue): number[] {
    const { cues, lexicon } = this.language;
    const { pattern, onlyIf } = cues[cue] ?? {};
    if (!pattern || onlyIf?.test(this.code) === false) return [];
    const offsets: number[] = [];
    const test = TESTS[cue];
    const sketch = cue in NUMBER_CUES ? undefined : (this.#sketch ??= new Sketch(this.code, lexicon));
    for (const { index, 0: token } of (sketch?.code ?? this.code).matchAll(pattern)) {
      if (!sketch || !test || test(near(sketch, index, index + token.length))) offsets.push(index);
    }
    return offsets;
  }
}

function near(sketch: Sketch, start: number, end: number): Near {
  const has = once(() => sketch.traitsAt(start, end, "any"));
  const mayBeConstant = once(() => !sketch.hasVariableOperand(start, end));
  return {
    has: (traits) => (has() & traits) !== 0,
    mayBeConstant,
    constantsHave: (traits) => mayBeConstant() && (sketch.traitsAt(start, end, "constants") & traits) !== 0,
    leftIsConstantOrHas: (traits) => sketch.isConstantOrHasBehind(start, traits),
  };
}
