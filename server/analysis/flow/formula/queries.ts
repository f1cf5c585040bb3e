// The calls whose results a schema describes, though no code of the project's makes them.
import type { Node } from "../graph/model";
import type { Term } from "../terms";
import { hiddenColumnAt, readBy } from "./columns";
import type { Context } from "./context";
import { withType } from "./declared";
import { input } from "./making";

export function queriedBy(node: Node<"call">, context: Context): Term | undefined {
  const { expression, detail, frame } = node;
  const { language, program } = context.subject;
  const isAnswered = (): boolean => detail.isFollowed || frame.run.graph.find(node, "full") !== undefined;
  if (expression && detail.how === "super" && language.callsByName)
    return isAnswered() ? undefined : hiddenColumnAt(expression, context);
  if (expression?.kind !== "call") return undefined;
  const type = language.project.data.typeOfResult?.(expression, program);
  if (type) return withType(input(expression, context, { names: [] }), type, context);
  const read = readBy(expression, context);
  return read && !isAnswered() ? read : undefined;
}
