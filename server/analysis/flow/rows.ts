// Which class the rows of a query or an association are of, so that a call on one leads to the model's own method.
import { columnsNamedBy } from "../../project/dataLayer";
import { fullNameOf } from "../../project/modelNames";
import type { ClassDefinition } from "../../syntax/expression";
import type { Subject } from "./subject";
import { resolve } from "./graph/dispatch";
import { isWorkedOut } from "./graph/heap";
import type { Depth, Node, Run } from "./graph/model";
import { make } from "./graph/nodes";

const found = new WeakSet<Node>();

/** It says only which class a value is of. What the value holds is for the catalogue to say. */
export function isRow(node: Node | undefined): boolean {
  return node !== undefined && found.has(node);
}

/** The catalogue's name for a class, or for the nearest of its parents that is a model. */
export function modelOfClass(definition: ClassDefinition, { program, project }: Subject): string | undefined {
  const catalogue = project.catalogue();
  const name = fullNameOf(definition);
  if (catalogue.declares(name)) return name;
  if (!program.links.lineageOf) return catalogue.knows(name) ? name : undefined;
  const parents = definition.parent ? program.links.lineageOf(definition, false) : [];
  return parents
    .flatMap((ancestor) => (ancestor.definition.isModule ? [] : fullNameOf(ancestor.definition)))
    .find((each) => catalogue.declares(each));
}

/** The column that a node reads by name, as `order.total` and `Order.pick(:total)` do. */
export function columnReadAt(node: Node): string | undefined {
  if (node.kind === "part") return node.detail.key;
  if (node.kind !== "call" || node.expression?.kind !== "call" || node.detail.meaning) return undefined;
  const query = node.frame.run.graph.subject.language.project.data.queryOf(node.expression.name);
  return query?.does === "reads" ? columnsNamedBy(node.expression)?.[0] : undefined;
}

/**
 * For a call or a member that none of the project's code answers. A row is an instance of its model's class. A
 * relation or a list of rows is the class itself, since a relation answers to the model's static methods.
 */
export function rowsAt(node: Node<"call" | "part">, run: Run, depth: Depth): Node | undefined {
  const { subject } = run.graph;
  const [owner, name] =
    node.kind === "call" ? [node.detail.target, node.detail.name] : [node.detail.owner, node.detail.key];
  if (
    !owner ||
    name === undefined ||
    (node.kind === "part" ? node.detail.isField : node.detail.how === "new")
  )
    return undefined;
  const query = subject.language.project.data.queryOf(name);
  const finds = query?.does === "finds" || (query?.does === "writes" && query.finds);
  // Scopes and associations are Ruby's. In JavaScript, a field's declared type says which class it holds.
  if (!finds && !subject.language.callsByName && !isElement(name)) return undefined;
  const [object] = resolve(owner, depth);
  const of = object?.kind === "instance" ? object.detail.of : object;
  if (!object || of?.kind !== "class") return undefined;
  const rows = (definition: ClassDefinition, isMany: boolean | undefined): Node => {
    const { parent } = definition === of.detail.definition ? of.detail : {};
    const relation = make(run, "class", node.site, { definition, parent });
    const row = isMany ? relation : make(run, "instance", node.site, { of: relation, isNew: false });
    found.add(row);
    return row;
  };
  const { definition } = of.detail;
  const isRelation = object === of;
  if (finds && (isRelation || isRow(object)) && (node.kind === "call" || subject.language.callsByName))
    return rows(definition, isRelation && query.does === "finds" && query.isMany);
  const model = modelOfClass(definition, subject);
  if (model === undefined) return undefined;
  // JavaScript's `find` is a list's method too, so what it gives may be one row or a list of them.
  if (isElement(name))
    return isRelation || (isRow(object) && !subject.language.callsByName)
      ? rows(definition, false)
      : undefined;
  const catalogue = subject.project.catalogue();
  if (isRelation) return catalogue.hasScope(model, name) ? rows(definition, true) : undefined;
  const association = catalogue.readerOf(model, name);
  const other = association?.model && subject.program.links.classNamed?.(association.model, subject.file.ir);
  return other ? rows(other, association.isMany) : undefined;
}

function isElement(key: string): boolean {
  return isWorkedOut(key) || /^\d+$/.test(key);
}
