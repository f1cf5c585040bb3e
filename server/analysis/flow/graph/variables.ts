// Reads and writes of variables, and the patterns that take values apart.
import {
  type Expression,
  type NameExpression,
  rootOf,
  type Span,
  type Supply,
  type Variable,
  type Write,
} from "../../../syntax/expression";
import type { Target } from "../../../syntax/links";
import { anyState, readState, writeState } from "./frameworkState";
import { elementOf, itemOf, readMember, spreadOf, store } from "./heap";
import type { Arguments, Depth, Frame, Node, Run } from "./model";
import { absent, make, merge, unknown } from "./nodes";
import { branch, read, write as writeCell } from "./state";

/** It gets its one value before any read, so it needs no cell. */
export function isFixed({ writes, kind }: Variable): boolean {
  const declares = writes.length === 1 ? writes[0]?.declares : undefined;
  return kind === "constant" || (declares !== undefined && declares !== "hoisted");
}

export function readVariable(run: Run, name: NameExpression, variable: Variable): Node {
  if (variable.kind === "field")
    return readMember(run, { site: name, owner: selfOf(run, name), key: variable.name, isField: true });
  if (variable.kind === "constant") return readConstant(run, name, variable);
  if (variable.isOpen) return unknown(run, name);
  if (variable.state) return readState(run, variable, name);
  if (variable.imported && name.binding.kind === "import")
    return outside(run, variable, () => linkTo(run, name));
  const frame = variable.writes.length > 0 ? frameOf(run, variable) : undefined;
  if (!frame) return outside(run, variable, () => make(run, "unknown", name, { variable }));
  // Only a function can be run after a declaration that stands below it.
  if (isFixed(variable))
    return (
      frame.variables.get(variable) ??
      (frame === run.frame
        ? unknown(run, name)
        : make(run, "link", name, { find: () => frame.variables.get(variable) }))
    );
  const cell = cellOf(run, frame, variable, name);
  const value = read(run, cell);
  const callback = frame.run === run ? callbackBetween(run.frame, frame) : undefined;
  // A callback may run at any later time, when other callbacks have run too.
  return callback &&
    (run.cells.get(cell)?.since ?? 0) < callback.id &&
    variable.writes.some(({ routine }) => routine !== callback.routine && routine !== frame.routine)
    ? merge(run, name, [value, anyTime(run, frame, variable, name)])
    : value;
}

function readConstant(run: Run, name: NameExpression, variable: Variable): Node {
  const own = name.binding.kind === "assigned-once" ? run.variables.get(variable) : undefined;
  return own?.kind === "moved" && variable.writes.length === 1 ? own : constantLink(run, name, variable);
}

/** Two reads of one constant in one routine are one object. */
function constantLink(run: Run, name: NameExpression, variable: Variable): Node {
  const { variables } = run.frame;
  const earlier = variables.get(variable);
  if (earlier && earlier.site.end - earlier.site.start === name.end - name.start) return earlier;
  const link = linkTo(run, name);
  variables.set(variable, link);
  return link;
}

function outside(run: Run, variable: Variable, makeNode: () => Node): Node {
  const node = run.variables.get(variable) ?? makeNode();
  run.variables.set(variable, node);
  return node;
}

/** For an import or a constant. */
export function linkTo(run: Run, name: Expression): Node {
  const find = (depth: Depth): Node | undefined =>
    nodeOfTarget(run, run.graph.subject.program.links.targetOf(name), name, depth);
  return make(run, "link", name, { find, isImport: true });
}

export function nodeOfTarget(
  run: Run,
  target: Target | undefined,
  site: Span,
  depth: Depth,
): Node | undefined {
  if (target?.kind === "module") return make(run, "module", site, target.file);
  if (target?.kind === "class") return make(run, "class", site, { definition: target.definition });
  const variable = target?.value.kind === "name" ? target.value.variable : undefined;
  const [value] = target ? run.graph.nodesOf(target.value, depth) : [];
  const isChanging =
    value && variable && variable.kind === "local" && !variable.imported && !isFixed(variable);
  const whole = variable?.state
    ? anyState(run.graph, variable, depth)
    : isChanging
      ? run.graph.anyTime(value.frame, variable, value.frame.run.depth)
      : value;
  return whole && target?.key !== undefined
    ? readMember(run, { site, owner: whole, key: target.key })
    : whole;
}

export function selfOf(run: Run, site: Span): Node {
  return run.frame.self ?? unknown(run, site);
}

function frameOf({ frame: innermost, graph, depth }: Run, variable: Variable): Frame | undefined {
  const { routine } = variable;
  const declaration = routine.home && routine.kind === "file" ? variable.writes[0]?.target : undefined;
  if (declaration) return graph.topFrameOf(declaration);
  let frame: Frame | undefined = innermost;
  // A run that serves a node starts in a stand-in for that node's frame.
  while (frame && (frame.routine !== routine || frame.outer?.routine === routine)) frame = frame.outer;
  return frame ?? (routine.kind === "file" ? graph.framesOf(routine, depth)[0] : undefined);
}

function callbackBetween(inner: Frame, outer: Frame): Frame | undefined {
  let found: Frame | undefined;
  for (let frame: Frame | undefined = inner; frame && frame !== outer; frame = frame.outer)
    if (frame.isCalledBack) found = frame;
  return found;
}

function anyTime(run: Run, frame: Frame, variable: Variable, site: Span): Node {
  return make(run, "link", site, { find: (depth) => run.graph.anyTime(frame, variable, depth) });
}

function cellOf(run: Run, frame: Frame, variable: Variable, site: Span): Node {
  if (frame.run !== run) return outside(run, variable, () => anyTime(run, frame, variable, site));
  let cell = frame.variables.get(variable);
  if (!cell) {
    const inner = run.frame;
    run.frame = frame;
    cell = make(run, "absent", site, { variable });
    run.frame = inner;
    frame.variables.set(variable, cell);
    run.variables.set(variable, cell);
  }
  return cell;
}

/** For a target that is a name. */
export function writeVariable(run: Run, write: Write, variable: Variable, value: Node): Node {
  const root = rootOf(write.supply);
  const how = variable.kind === "field" ? "put" : root.kind === "parameter" ? "passed" : "assigned";
  const moved = make(run, "moved", write, { how, name: write.name, write }, [value]);
  const frame = variable.kind === "field" || variable.state ? undefined : frameOf(run, variable);
  if (variable.state) writeState(run, variable, moved);
  else if (variable.kind === "field")
    store(run, selfOf(run, write), [{ key: write.name, node: moved }], write);
  else if (variable.kind === "constant") run.variables.set(variable, moved);
  else if (frame && isFixed(variable)) frame.variables.set(variable, moved);
  else if (frame) {
    const cell = cellOf(run, frame, variable, write);
    if (frame.run !== run) run.outerWrites.set(variable, cell);
    writeCell(run, cell, moved);
  }
  return moved;
}

/** `values` are the nodes of the expressions that the write's supply may start from. */
export function supplied(run: Run, write: Write, supply: Supply, values: Node[]): Node {
  if (supply.kind === "value")
    return values.find(({ expression }) => expression === supply.value) ?? unknown(run, write);
  if (supply.kind === "parameter") return parameterOf(run, write, supply);
  if (supply.kind === "nothing") return absent(run, write);
  if (supply.kind === "unknown") return unknown(run, write);
  const whole = supplied(run, write, supply.of, values);
  switch (supply.kind) {
    case "declared":
      return make(run, "typed", write, supply.type, [whole]);
    case "element":
      return itemOf(run, whole, write);
    case "member": {
      const key = String(supply.key);
      return make(
        run,
        "member",
        write,
        { key, value: readMember(run, { site: write, owner: whole, key }), write },
        [whole],
      );
    }
    case "rest": {
      const entry =
        supply.as === "record"
          ? spreadOf(run, whole)
          : { key: undefined, node: elementOf(run, whole, write) };
      return make(run, supply.as, write, [entry], [whole]);
    }
    case "default": {
      const { kind } = whole.origin;
      if (/^(record|list|closure|instance)$/.test(kind)) return whole;
      let fallback = whole;
      branch(run, write, [() => undefined, () => void (fallback = run.graph.evaluate(run, supply.fallback))]);
      const node = make(run, "default", write, undefined, [whole, fallback]);
      if (kind === "absent" || kind === "literal")
        node.origin = (kind === "absent" ? fallback : whole).origin;
      return node;
    }
  }
}

function parameterOf(run: Run, write: Write, parameter: Supply & { kind: "parameter" }): Node {
  const { frame, graph } = run;
  if (frame.given) return argumentAt(run, frame.given, parameter, write);
  const find = (depth: Depth): Node | undefined =>
    depth === "full" && !parameter.gathers
      ? graph.givenTo(frame, write, (given) => argumentAt(run, given, parameter, write))
      : undefined;
  return make(run, "link", write, { find, isParameter: true });
}

function argumentAt(
  run: Run,
  given: Arguments,
  { routine, position, gathers }: Supply & { kind: "parameter" },
  site: Span,
): Node {
  const { positional, more, keywords, spreads = [], block } = given;
  const named = (): Node => {
    const entries = [...(keywords ?? [])].map(([key, value]) => ({
      key,
      node: make(run, "moved", value.site, { how: "put", name: key, record: value.expression?.parent }, [
        value,
      ]),
    }));
    return make(run, "record", site, [...spreads.map((spread) => spreadOf(run, spread)), ...entries]);
  };
  // Keywords fill a parameter as one hash, where there is none for them.
  const takesHash = (): boolean =>
    (keywords !== undefined || spreads.length > 0) && !routine.code.parameters.some(takesKeywords);
  if (gathers === "block") return block ?? absent(run, site);
  if (gathers === "record") return named();
  if (typeof position === "string") {
    // A list that is spread hands on the keywords that it gathered.
    const last = positional.at(-1);
    const owner = spreads.at(-1) ?? (last?.origin.kind === "record" ? last : undefined);
    return (
      keywords?.get(position) ?? (owner ? readMember(run, { site, owner, key: position }) : absent(run, site))
    );
  }
  if (gathers === "list") {
    const items = [...positional.slice(position), ...(takesHash() ? [named()] : [])];
    const entries = items.map((node, index) => ({ key: String(index), node }));
    return make(run, "list", site, more ? [...entries, { key: undefined, node: more }] : entries, items);
  }
  const [first] = positional;
  // A block with several parameters takes its one argument apart.
  if (first && routine.kind === "block" && positional.length === 1 && routine.code.arity > 1) {
    const key = String(position);
    return make(run, "member", site, { key, value: readMember(run, { site, owner: first, key }) }, [first]);
  }
  // Each parameter takes an element of its own from a list that is spread.
  const [spread] = more && position > positional.length ? more.inputs : [];
  return (
    positional[position] ??
    (spread ? elementOf(run, spread, site) : more) ??
    (position === positional.length && takesHash() ? named() : absent(run, site))
  );
}

function takesKeywords({ supply }: Write): boolean {
  const root = rootOf(supply);
  return root.kind === "parameter" && (typeof root.position === "string" || root.gathers === "record");
}
