// Splits the code at the top of a file into groups of statements that cannot change one another's variables.
import { constructOf, type Expression, routineOf, valueOf, type Variable, writeTo } from "./expression";
import type { FileIr } from "./fileIr";

const groupsOfFiles = new WeakMap<FileIr, Map<Expression, Expression[]>>();

/** The statements, in order, that must run to give an expression at the top of a file its value. */
export function statementsWith(expression: Expression, file: FileIr): Expression[] {
  const groups = groupsOfFiles.get(file) ?? groupsIn(file);
  groupsOfFiles.set(file, groups);
  return groupOf(statementOf(expression, file), groups);
}

function groupsIn(file: FileIr): Map<Expression, Expression[]> {
  const groups = new Map<Expression, Expression[]>();
  for (const mention of file.outline.expressions) {
    const variable = mention.kind === "name" ? mention.variable : undefined;
    if (!variable || variable.imported || routineOf(mention) !== file.root || !changes(mention, variable))
      continue;
    const declaration = variable.writes[0]?.target ?? mention;
    const [fewer = [], more = []] = [mention, declaration]
      .map((part) => groupOf(statementOf(part, file), groups))
      .sort((a, b) => a.length - b.length);
    for (const statement of fewer === more ? [] : fewer) {
      more.push(statement);
      groups.set(statement, more);
    }
  }
  for (const group of new Set(groups.values())) group.sort((a, b) => a.start - b.start);
  return groups;
}

function groupOf(statement: Expression, groups: Map<Expression, Expression[]>): Expression[] {
  const group = groups.get(statement) ?? [statement];
  groups.set(statement, group);
  return group;
}

function statementOf(expression: Expression, { root }: FileIr): Expression {
  let statement = expression;
  while (statement.parent && statement.parent !== root.code.body && statement.parent !== root.expression)
    statement = statement.parent;
  return statement;
}

function changes(mention: Expression, { writes }: Variable): boolean {
  const value = writes.length === 1 ? valueOf(writes[0]) : undefined;
  // Where a variable has several values, it matters between which of them it is read.
  if (!value) return true;
  if (value.kind === "number" || value.kind === "value" || constructOf(mention.parent, "unknown"))
    return false;
  return constructOf(value, "routine") || constructOf(value, "class")
    ? writeTo(memberAround(mention)) !== undefined
    : mayChange(mention);
}

/** Whether more is done with an object there than to read its members. */
export function mayChange(mention: Expression): boolean {
  const member = memberAround(mention);
  const { parent } = member;
  if (member !== mention && writeTo(member)) return true;
  return parent?.kind === "call"
    ? parent.name === "<<" || !/binary|unary|index/.test(parent.form)
    : member === mention && !writeTo(mention);
}

/** For the `a` in `a.b[c]`, all of that. */
function memberAround(mention: Expression): Expression {
  let member = mention;
  while (
    member.parent?.kind === "call" &&
    member.parent.receiver === member &&
    /property|index/.test(member.parent.form)
  )
    member = member.parent;
  return member;
}
