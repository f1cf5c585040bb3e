import type { Expression } from "../../../syntax/expression";
import type { Node } from "../graph/model";
import type { Subject } from "../subject";
import type { Term } from "../terms";

/** Where one node's terms are worked out. */
export interface Context {
  subject: Subject;
  /** Tells one call of a routine from another. */
  call: string;
  /** Tells one pass of a loop from another. */
  pass: string;
  /** None outside a slice. */
  node?: Node;
  /** For one of the node's operands. */
  termsOf(operand: Expression): Term[];
}
