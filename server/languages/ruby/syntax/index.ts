import type { Dialect } from "../../../syntax/dialect";
import type { CallExpression, Place } from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { TreeNode } from "../../../syntax/treeNode";
import { linksAmong } from "./links";
import { isNumber, lower } from "./lower";
import { REFINEMENT } from "./macros";
import { importsAt, preamble } from "./requires";

const PATTERN_PARTS = /_pattern$|^(range|unary)$/;
const PATTERN_HOLDERS = ["in_clause", "test_pattern", "match_pattern"];
const CORE_CLASSES = "Float Integer Numeric Rational BigDecimal String Array Time Kernel Object".split(" ");

export const rubyDialect: Dialect = {
  lower,
  isNumber,
  customises,
  inside(node) {
    if (node.type !== "parenthesized_statements") return undefined;
    const { parts } = node;
    return parts.length === 1 ? parts[0] : undefined;
  },
  linksAmong,
  placeOf,
  annotationOf: () => undefined,
  preamble,
  importsAt,
};

function customises({ name, form }: CallExpression, { methods, dynamic, classes }: FileIr): boolean {
  if (
    form === "index" ||
    form === "property" ||
    methods.named(name).length + dynamic.named(name).length === 0
  )
    return false;
  return (
    form === "function" ||
    dynamic.named(REFINEMENT).length > 0 ||
    CORE_CLASSES.some((core) => classes.named(core).length > 0)
  );
}

function placeOf(expression: TreeNode): Place {
  for (let node = expression; node.parent; node = node.parent) {
    if (PATTERN_HOLDERS.some((holder) => node.is(holder, "pattern"))) return "pattern";
    // `^(…)` holds ordinary code.
    if (!PATTERN_PARTS.test(node.parent.type) || node.parent.type === "expression_reference_pattern") break;
  }
  return "value";
}
