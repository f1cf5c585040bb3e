import type Fraction from "fraction.js";

export type Language = "rb" | "mjs" | "mts";

/** A program so far: its statements, and code for its value. */
export interface Draft {
  language: Language;
  lines: string[];
  code: string;
  paper: Fraction;
  /** The code needs brackets to be an operand. */
  isLoose: boolean;
  /** It starts from more digits than a float holds, and so the nearest float is not what it means. */
  isLossy?: boolean;
}

/** Code in Ruby and in JavaScript. `«…»` holds what only TypeScript has. */
export type Spelling = [ruby: string, script: string];
export type Step = (draft: Draft, other: string, name: string) => Draft;

export const operand = ({ code, isLoose }: Draft) => (isLoose ? `(${code})` : code);

export function spelled({ language }: Pick<Draft, "language">, [ruby, script]: Spelling): string {
  return language === "rb" ? ruby : script.replace(/«(.*?)»/g, language === "mts" ? "$1" : "");
}

export function calculated(draft: Draft, spelling: Spelling | string, paper: Fraction): Draft {
  return {
    ...draft,
    code: typeof spelling === "string" ? spelling : spelled(draft, spelling),
    paper,
    isLoose: true,
  };
}

export function held(
  draft: Draft,
  statements: Spelling,
  code: Spelling | string,
  paper = draft.paper,
): Draft {
  return {
    ...calculated(draft, code, paper),
    lines: [...draft.lines, spelled(draft, statements)],
    isLoose: false,
  };
}
