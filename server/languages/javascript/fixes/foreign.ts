import type { FixContext } from "../../../analysis/fixes/context";
import type { CallExpression, Expression } from "../../../syntax/expression";
import { isTypeScript } from "./packages";

const BUILT_IN_FUNCTIONS =
  /^([A-Z]\w*|set(Timeout|Interval|Immediate)|is(NaN|Finite)|parse(Int|Float)|(en|de)codeURI\w*|[ab]to[ab]|alert|eval|require|structuredClone)$/;
const NODE_MODULES =
  /^(node:.*|assert|buffer|console|crypto|events|fs|os|path|process|querystring|timers|url|util)(\/|$)/;

/** A function of a package, or one that another script defines. A compiler would refuse it another type. */
export function isForeign(call: CallExpression, context: FixContext): boolean {
  if (isTypeScript(context) || context.evaluator.meaningOf(call) || call.form === "binary") return false;
  let root: Expression | undefined = call.callee ?? call.receiver;
  while (root?.kind === "call") root = root.callee ?? root.receiver;
  if (root?.kind !== "name") return false;
  if (root.binding.kind === "import") return !NODE_MODULES.test(root.binding.module);
  return root === call.callee && root.binding.kind === "undeclared" && !BUILT_IN_FUNCTIONS.test(root.name);
}
