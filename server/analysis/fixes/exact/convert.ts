// Writes the edits of a conversion to an exact type.
import { type CallExpression, contains, type Expression, type Span } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { isPlainInteger, literalAt } from "../arithmetic";
import { type Code, codeOf, hasAssertion, rankOf, substitute, wrap } from "../code";
import { applyEdits, type Edit, type Fix, quotation } from "../fix";
import { isNoisy, samplesOf } from "../samples";
import { type ExactType, Refusal } from "./exactType";
import { Plan } from "./plan";
import { errorIn } from "./precision";
import { objectionToReturn } from "./returning";

const LONGEST_TITLED_CODE = 64;

/** Makes the seeds exact, with all that they reach. Given a `site`, it must mend that call. */
export function convert(
  seeds: Expression[],
  type: ExactType,
  analysis: Analysis,
  site?: CallExpression,
): Fix {
  try {
    if (type.obstacle) throw new Refusal(type.obstacle);
    const plan = new Plan(seeds, type, analysis, site);
    verify(plan, seeds, analysis, site);
    return written(plan, analysis);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { title: `Convert to ${type.name}`, edits: [], refusal: error.message };
  }
}

/** The conversions that mend a call, those that need no import first. One that is refused is shown only if all are. */
export function conversionsMending(site: CallExpression, operands: Expression[], analysis: Analysis): Fix[] {
  const seeds = operands.filter(
    (operand) => literalAt(operand, analysis.evaluator) || isNoisy(operand, analysis),
  );
  const fixes = analysis.language.remedies
    .exactTypes(site, analysis)
    .toSorted((a, b) => a.imports(site.start).length - b.imports(site.start).length)
    .map((type) => convert(seeds, type, analysis, site));
  return fixes.some(({ refusal }) => !refusal) ? fixes.filter(({ refusal }) => !refusal) : fixes;
}

/** Each way to make one literal exact. */
export function conversionsOf(literal: Expression, analysis: Analysis): Fix[] {
  return analysis.language.remedies
    .exactTypes(literal, analysis)
    .map((type) => convert([literal], type, analysis));
}

function verify(plan: Plan, seeds: Expression[], analysis: Analysis, site?: CallExpression): void {
  const { type, exact, taken, operations, reasons, surroundings } = plan;
  const { file, evaluator } = analysis;
  const isIdle = (seed: Expression): boolean =>
    !exact.has(seed) || (literalAt(seed, evaluator) !== undefined && !taken.has(seed));
  // The float nearest to the result on paper is all that these need.
  const takesFloats =
    !site || /^(rounding|comparison|formatting)$/.test(evaluator.meaningOf(site)?.kind ?? "");
  const isPointless = site
    ? !operations.has(site) && (!takesFloats || seeds.every(isIdle))
    : seeds.some(isIdle);
  const blamed = site ? seeds[0] : seeds.find(isIdle);
  if (isPointless)
    throw new Refusal((blamed && reasons.get(blamed)) ?? `A ${type.name} cannot be used here.`);
  for (const value of plan.returned()) {
    const isFixed =
      surroundings.standOf(value) === "fixed" ||
      (value.kind === "call" && value.implicit) ||
      /type|pattern/.test(file.placeOf(value));
    const objection = isFixed
      ? `${quotation(file.textOf(value))} stands where it cannot be converted back.`
      : objectionToReturn(value, type, analysis, site);
    if (objection) throw new Refusal(objection);
  }
  // What goes into a library must arrive with every digit that it has on paper, or with a double's worth.
  for (const [call, { operands }] of operations) {
    if (evaluator.meaningOf(call)?.kind !== "conversion") continue;
    for (const { expression, paper } of operands.flatMap(([operand]) => samplesOf(operand, analysis))) {
      const error = errorIn(expression, type, analysis);
      if (paper && error > (fractionToDecimal(paper) ? 0 : Math.abs(Number(paper)) * Number.EPSILON))
        throw new Refusal(`A ${type.name} does not keep enough digits of this calculation.`);
    }
  }
}

function written(plan: Plan, analysis: Analysis): Fix {
  const { type, exact, taken, operations, printed, annotations, exit, surroundings } = plan;
  const { file, evaluator } = analysis;
  // Outer ones come before those inside them.
  const touched = [...new Set([...exact, ...taken.keys(), ...operations.keys()])].sort(
    (a, b) => a.start - b.start || b.end - a.end,
  );

  function editsIn(span: Span, except?: Expression): Edit[] {
    const edits: Edit[] = [];
    let end = span.start;
    for (const part of touched) {
      if (part === except || part.start < end || !contains(span, part)) continue;
      end = part.end;
      edits.push(...editsOf(part));
    }
    return edits;
  }

  function textOf(span: Span, except?: Expression): string {
    const edits = editsIn(span, except).map((edit) => ({
      ...edit,
      start: edit.start - span.start,
      end: edit.end - span.start,
    }));
    return applyEdits(file.textOf(span), edits);
  }

  /** `undefined` where only parts of it change. */
  function ownCode(part: Expression): Code | undefined {
    const [literal, position] = [literalAt(part, evaluator), taken.get(part)];
    if (literal && position && exact.has(part)) return type.literal(literal, position);
    return part.kind === "call" ? operations.get(part)?.write?.(operandCode) : undefined;
  }

  function sourceCode(part: Expression): Code {
    return ownCode(part) ?? { text: textOf(part, part), rank: rankOf(part, file) };
  }

  /** What makes its type the one that its place takes. */
  function adapterOf(part: Expression): ((code: Code) => Code) | undefined {
    const position = taken.get(part);
    if (!exact.has(part)) return position && ((code) => type.admitted(part, code, position));
    const printing = printed.get(part);
    if (printing) return printing.call ? undefined : printing.write;
    const parent = file.parentOf(part);
    const next = parent && type.mixes ? evaluator.meaningOf(parent) : undefined;
    const staysAsItIs =
      position || literalAt(part, evaluator) || (next?.kind === "conversion" && next.target === "float");
    return staysAsItIs ? undefined : type.toFloat;
  }

  function operandCode(part: Expression): Code {
    const isAsserted = hasAssertion(part, file) && !exact.has(part);
    const code = isAsserted ? codeOf(part, file, (span) => textOf(span, part)) : sourceCode(part);
    return adapterOf(part)?.(code) ?? code;
  }

  function editsOf(part: Expression): Edit[] {
    const [own, adapter] = [ownCode(part), adapterOf(part)];
    const inner = own ?? sourceCode(part);
    const code = adapter?.(inner) ?? inner;
    if (!own && code.text === inner.text) return editsIn(part, part);
    const key = surroundings.standOf(part) === "shorthand" ? `${file.textOf(part)}: ` : "";
    if (hasAssertion(part, file) && !exact.has(part) && !own)
      return [wrap(part, () => operandCode(part), file)];
    return [substitute(part, { ...code, text: key + code.text }, file)];
  }

  const edits = editsIn({ start: 0, end: file.text.length });
  const retyped = [...annotations.values()].map((span) => ({ ...span, text: type.annotation ?? type.name }));
  const notes = [
    exit === undefined ? [] : `it leaves this file through ${quotation(exit)}`,
    type.requirement ?? [],
  ].flat();
  const { start } = edits[0] ?? { start: 0 };
  return {
    title: subjectOf(plan, edits, analysis) + (notes.length > 0 ? ` (${notes.join("; ")})` : ""),
    edits: [...type.imports(start), ...retyped, ...edits],
    isPartial: exit !== undefined,
    notes,
    printsDigits: printed.size > 0,
  };
}

function subjectOf({ type, exact, taken }: Plan, edits: Edit[], { evaluator }: Analysis): string {
  const literals = [...taken].flatMap(([part, position]) => {
    const literal = exact.has(part) && !isPlainInteger(part) ? literalAt(part, evaluator) : undefined;
    return literal ? type.literal(literal, position).text : [];
  });
  // Where operators become methods, the literals alone would say too little.
  const [code, more] = !type.mixes && edits.length === 1 ? edits.map(({ text }) => text.trim()) : literals;
  if (code === undefined) return `Convert this calculation to ${type.name}`;
  return more === undefined
    ? type.titleOf(quotation(code, LONGEST_TITLED_CODE))
    : `Convert all ${literals.length} floats here to ${type.name}`;
}
