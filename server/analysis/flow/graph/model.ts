// The value graph. A run goes through a routine's IR once, and makes a node for each value that it meets.
import type {
  CallExpression,
  ClassDefinition,
  DeclaredType,
  Expression,
  LazyType,
  Routine,
  Span,
  Variable,
  Write,
} from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { Meaning } from "../../library/meaning";
import type { Subject } from "../subject";

/**
 * A `summary` run follows no call, so it rests on nothing but its own routine. A `full` run may look into summaries
 * while it is made, but into no other full run, so that none depends on which was made first.
 */
export type Depth = "summary" | "full";

export interface Details {
  /** A number, a string, a symbol, a boolean or nil. */
  literal: undefined;
  /** It is its one input, as a variable is where it is read. */
  read: undefined;
  moved: Move;
  typed: LazyType;
  /** Its first input, or its second where there is no first. */
  default: undefined;
  merge: Merge;
  /** What a loop that has made at least one pass leaves. The detail is the value at the start of each pass. */
  repeated: Node;
  call: Call;
  /** What a pattern or a loop takes out of its one input. */
  member: { key: string; value: Node; write?: Write | undefined };
  /** A member that is not in sight here. It is looked for when it is needed. */
  part: Part;
  /** A value of another run or another file, which is looked for when it is needed too. */
  link: { find(depth: Depth): Node | undefined; isImport?: boolean; isParameter?: boolean };
  /** With `isLost`, it is past a limit. With `isIndex`, it is the place of an element in a list. `leftIn` names what a call may have written. */
  unknown: { isLost?: boolean; isIndex?: boolean; variable?: Variable; leftIn?: string } | undefined;
  /** No argument or entry was given, or a variable is not yet set. */
  absent: { variable: Variable } | undefined;
  /** A string in which its inputs are printed. */
  text: undefined;
  /** It takes its inputs out of sight, or into a page's style. */
  sink: { isStyle: true } | undefined;
  record: Entry[];
  list: Entry[];
  /** One that is not `isNew` stands for any instance of its class. */
  instance: { of: Node; isNew: boolean };
  closure: Closure;
  class: { definition: ClassDefinition; parent?: Node | undefined };
  module: FileIr;
  /** An object as it is after more entries are put in. Its input is the object as it was. */
  stored: Entry[];
  /** An object after code out of sight may have changed it. */
  changed: { object: Node; before: Node };
}

interface Made {
  /** Nodes are numbered as they are made. */
  readonly id: number;
  readonly site: Span;
  readonly inputs: Node[];
  readonly frame: Frame;
  readonly loop: Loop | undefined;
  readonly guard: Guard | undefined;
  /** The expression whose value it is. */
  expression: Expression | undefined;
  /** Where its value was made: the first node on the way back that does not just hand on another. */
  origin: Node;
  /** The bits of `facts.ts`. */
  facts: number;
}

export type Node<Kind extends keyof Details = keyof Details> = {
  [K in Kind]: Made & { readonly kind: K; readonly detail: Details[K] };
}[Kind];

export interface Move {
  how: "assigned" | "passed" | "returned" | "put";
  name: string | undefined;
  write?: Write | undefined;
  routine?: Routine | undefined;
  /** For what is put in an object: the literal or the call that spells the entry out, or that adds it. */
  record?: Expression | undefined;
  /** Code out of sight can read it there. */
  escapes?: "object" | "self" | undefined;
  /** For a framework's state: its routine writes there again before any other can read it. */
  isOverwritten?: boolean;
}

export interface Merge {
  /** Merges that share a point take the same input together. */
  point: number;
  /** For each input, the tests that lead to it. */
  guards?: (Guard | undefined)[] | undefined;
  /**
   * - `items`: its inputs are all of a list's elements, in order
   * - `loop`: the value at the start of each pass. Its second input, if any, is what a pass leaves
   * - `any time`: its inputs are what each routine leaves in a variable or a field, and they may run in any order
   */
  is?: "items" | "loop" | "any time" | undefined;
  /** For an object in a loop, the merges of its members. */
  members?: Map<string, Node<"merge">> | undefined;
}

/** The code runs only where `test` picks this arm. */
export interface Guard {
  test: Node;
  arm: number | boolean;
  outer: Guard | undefined;
}

export interface Arguments {
  positional: Node[];
  /** Any of the arguments after those, where a list of unknown length is spread. */
  more?: Node | undefined;
  keywords?: Map<string, Node> | undefined;
  /** The records that are spread among the keywords. */
  spreads?: Node[] | undefined;
  block?: Node | undefined;
}

export interface Call {
  /** A `read` is of a property, which only a getter answers. */
  how: "call" | "new" | "read" | "super";
  /** With a name, the receiver. Otherwise what is called. */
  target: Node | undefined;
  name: string | undefined;
  given: Arguments;
  /** What the library says it does. */
  meaning: Meaning | undefined;
  /** Where the run has worked out its result. Otherwise it is looked for when it is needed. */
  value: Node | undefined;
  /** Its operands reach that result along edges of their own. */
  isFollowed: boolean;
  /** For a call that runs a callback: what that is given, and what it gives. */
  callback?: { element?: Node | undefined; total?: Node | undefined; result: Node | undefined } | undefined;
  /** The built-in that it is under another name, or that a list's method is given. No code spells it out. */
  implied?: CallExpression | undefined;
}

export interface Part {
  /** As it is read, and the object that it is. */
  owner: Node;
  object: Node;
  key: string;
  /** It is read from inside, as `@total` is, so no method comes between. */
  isField: boolean;
  isChanged: boolean;
  /** What is declared of it, once that has been looked for. */
  types?: Partial<Record<Depth, DeclaredType | undefined>> | undefined;
}

export interface Entry {
  /** None for an element that is added at the end, and for a spread. */
  key: string | undefined;
  node: Node;
  /** The node is then another object, as it was at that time. */
  isSpread?: boolean;
  /** It has gone into one of several objects, or has moved the elements of a list. So a read may find any other value. */
  isUnsure?: boolean;
}

export interface Closure {
  routine: Routine;
  /** The run of the routine around it. */
  outer: Frame | undefined;
  self?: Node | undefined;
  /** Arguments that are bound already. */
  first?: Node[] | undefined;
  hasRun?: boolean;
}

/** One run of one routine. */
export interface Frame {
  readonly id: number;
  readonly run: Run;
  readonly routine: Routine;
  readonly outer: Frame | undefined;
  readonly caller: Frame | undefined;
  readonly call: Span | undefined;
  readonly self: Node | undefined;
  /** None where the callers are not known. */
  readonly given: Arguments | undefined;
  readonly depth: number;
  readonly budget: Budget | undefined;
  /** Code out of sight runs it, perhaps later. */
  readonly isCalledBack: boolean;
  /** The value of each variable that is set once, and the cell of each other. */
  readonly variables: Map<Variable, Node>;
  /** While it is being run. */
  exit: Join | undefined;
  jumps: Jump | undefined;
  result: Node | undefined;
  /** For a generator, the list of what it has yielded. */
  yielded: Node | undefined;
}

/** What one call may spend, with all the calls inside it. */
export interface Budget {
  site: Span;
  nodesLeft: number;
  entries: Map<Routine, number>;
}

/** Where `break` and `continue` lead. */
export interface Jump {
  label: string | undefined;
  /** It takes a `break` that has no label. */
  isNearest: boolean;
  breaks: Join;
  continues: Join | undefined;
  outer: Jump | undefined;
}

/** A place where paths meet. */
export interface Join {
  readonly start: number;
  /** The length of the run's log where the paths part. */
  readonly mark: number;
  readonly guard: Guard | undefined;
  readonly arrivals: {
    changes: ReadonlyMap<Node, Node>;
    guard: Guard | undefined;
    value: Node | undefined;
  }[];
}

export interface Loop {
  readonly start: number;
  readonly outer: Loop | undefined;
  /** The run that is inside it. Each call of a routine is a pass too, of a loop that has none. */
  readonly run: Run | undefined;
  /** For each cell that it reads, the value at the start of a pass. */
  readonly starts: Map<Node, Node<"merge">>;
}

/** What a cell holds, and since when. A cell is a variable of one frame, or an object. */
export interface Held {
  value: Node;
  since: number;
}

export interface Run {
  readonly graph: Graph;
  readonly depth: Depth;
  /** For one that works out a node of another run. */
  readonly serves: Node | undefined;
  readonly nodes: Node[];
  readonly frames: Frame[];
  readonly cells: Map<Node, Held>;
  /** Each write, with what it replaced, so that a branch can be undone. */
  readonly log: { cell: Node; before: Held | undefined }[];
  /** The nodes that stand for the variables of other runs, and the cell that each of its own had last. */
  readonly variables: Map<Variable, Node>;
  /** Those of the first kind that it has written to. */
  readonly outerWrites: Map<Variable, Node>;
  readonly parts: Map<Node, Map<string, Node>>;
  /** The objects that code out of sight has been given. */
  readonly escaped: Set<Node>;
  frame: Frame;
  loop: Loop | undefined;
  guard: Guard | undefined;
  catches: Join | undefined;
  /** No path leads to the code that is being run. */
  isDead: boolean;
  /** What is run after an exit leads to no join that was made before this. */
  unreachableFrom: number;
  /** How many of its nodes lie in calls. */
  spentInCalls: number;
  isDone: boolean;
}

/** What the parts of a run ask of one another. */
export interface Graph {
  readonly subject: Subject;
  readonly isOfTest: boolean;
  nextId(): number;
  evaluate(run: Run, expression: Expression, isUsed?: boolean): Node;
  enter(run: Run, closure: Closure, given: Arguments, site: Span, isCalledBack?: boolean): Node | undefined;
  /** What a call that was not followed, a part or a link stands for. */
  find(node: Node, depth: Depth): Node | undefined;
  /** The runs of a routine that stand for all of them. */
  framesOf(routine: Routine, depth: Depth): Frame[];
  /** For an expression in another file: a run of only as much of the code at that file's top as it rests on. */
  topFrameOf(expression: Expression): Frame;
  framesIn(run: Run): Map<Routine, Frame[]>;
  nodesOf(expression: Expression, depth: Depth): Node[];
  /** Whether a written decimal, a parsed float or a quotient may reach a node. Without `looksOutside`, it may not know. */
  holdsFraction(node: Node, looksOutside: boolean): boolean | undefined;
  /** What a variable of a frame may hold when a routine inside that frame's is called. */
  anyTime(frame: Frame, variable: Variable, depth: Depth): Node | undefined;
  /** What the callers in its own file give a parameter. */
  givenTo(frame: Frame, parameter: Write, argumentIn: (given: Arguments) => Node): Node | undefined;
  /** The methods and fields that code of other files has asked for, and the `mentionsKey` of each name whose readers were sought. */
  readonly askedFromOutside: Set<string>;
}
