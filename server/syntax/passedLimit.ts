import { Premise, restOn, singlesOf } from "../../shared/premises";
import { type Span, spanOf } from "./expression";

/** That some code is past a limit. As a premise, it comes along with every result that was cut short by it. */
export class PassedLimit extends Premise {
  constructor(
    readonly span: Span,
    readonly message: string,
  ) {
    super();
  }
}

/** Only for limits that ordinary code stays within, since each gets a notice. */
export function notePassedLimit(span: Span, message: string): void {
  if (!span.home) restOn(new PassedLimit(spanOf(span), message));
}

export function limitsPassedIn(premise: Premise | undefined): PassedLimit[] {
  return singlesOf(premise).filter((single) => single instanceof PassedLimit);
}
