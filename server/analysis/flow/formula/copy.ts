import type { Constant, Input, Operation, Term } from "../terms";

/** It must name every field, so that a new one cannot be forgotten here. */
type Whole<Kind> = { [Field in keyof Required<Kind>]: Kind[Field] };

/** A copy to change before anything else sees it. Terms are copied at every step, and a spread takes ten times as long. */
export function copyOf<Kind extends Term>(term: Kind): Kind;
export function copyOf(term: Term): Term {
  const { type, steps, names, choices, weight, written, places } = term;
  switch (term.kind) {
    case "constant": {
      const { kind, expression, parts, heldBy, isDefault } = term;
      return {
        kind,
        expression,
        type,
        steps,
        names,
        choices,
        weight,
        written,
        places,
        parts,
        heldBy,
        isDefault,
      } satisfies Whole<Constant>;
    }
    case "operation": {
      const { kind, expression, operator, operands, size, isAccumulated } = term;
      return {
        kind,
        expression,
        type,
        steps,
        names,
        choices,
        weight,
        written,
        places,
        operator,
        operands,
        size,
        isAccumulated,
      } satisfies Whole<Operation>;
    }
    case "input":
      return {
        kind: term.kind,
        expression: term.expression,
        type,
        steps,
        names,
        choices,
        weight,
        written,
        places,
        key: term.key,
        root: term.root,
        roundedFrom: term.roundedFrom,
        isFixed: term.isFixed,
        formerNames: term.formerNames,
        parameterOf: term.parameterOf,
        isByHabit: term.isByHabit,
        shown: term.shown,
        isUnfollowed: term.isUnfollowed,
        bounds: term.bounds,
        isFromText: term.isFromText,
        isEntry: term.isEntry,
        demoted: term.demoted,
        printedFrom: term.printedFrom,
        why: term.why,
        declared: term.declared,
        isObject: term.isObject,
        model: term.model,
        isColumn: term.isColumn,
        uninformed: term.uninformed,
        isAbsent: term.isAbsent,
        label: term.label,
      } satisfies Whole<Input>;
  }
}
