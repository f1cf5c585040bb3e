// The intermediate representation: what a file says, in terms that hold in every language.
import type { Literal } from "../../shared/literal";
import type { CallForm } from "../../shared/runtime/runtime";
import type { Value } from "../../shared/runtime/value";

/** A file other than the one that is being looked at. */
export interface Home {
  /** From the project's root. */
  path: string;
  text: string;
}

/** Offsets in UTF-16 units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
  readonly home?: Home | undefined;
}

interface Placed extends Span {
  /** What it is a part of. An expression that the analysis has put together has none. */
  parent?: Expression | undefined;
  /** The type that a cast around it asserts. */
  cast?: LazyType | undefined;
}

/** The span covers a sign that belongs to the number: it does in `-2.5.abs`, but not in `-2.5 ** 2`. */
export interface NumberExpression extends Placed {
  kind: "number";
  text: string;
  literal: Literal;
}

/** A string without interpolation, a symbol, a boolean or nil. */
export interface ValueExpression extends Placed {
  kind: "value";
  value: Value;
}

export interface ArrayExpression extends Placed {
  kind: "array";
  readonly elements: Expression[];
}

export interface NameExpression extends Placed {
  kind: "name";
  name: string;
  /** None for a Ruby method that is called by its name alone. */
  variable?: Variable | undefined;
  readonly binding: Binding;
}

/** Any operator, call or property. */
export interface CallExpression extends Placed {
  kind: "call";
  form: CallForm;
  name: string;
  nameSpan: Span;
  readonly receiver: Expression | undefined;
  readonly args: Expression[];
  /** Ruby's keyword arguments. */
  readonly options?: ReadonlyMap<string, Expression> | undefined;
  /** In JavaScript, the name that a function or constructor is called by. */
  readonly callee?: NameExpression | undefined;
  /** Ruby's block. */
  readonly block?: Expression | undefined;
  /** No fix can stand in its place: it is the comparison in a branch of a `case`, or the `+` in `a += b`. */
  implicit?: boolean | undefined;
  /** The file redefines it, so it may not do what the built-in one does. */
  readonly customised: boolean;
}

/** Code that the evaluator does not work out. Values still pass through its construct. */
export interface OpaqueExpression extends Placed {
  kind: "opaque";
  /** `text` is a string with interpolation; `nesting` is past the limit; `undefined` is JavaScript's. */
  hint?: "text" | "nesting" | "undefined" | undefined;
  construct?: Construct | undefined;
}

/** Statements are expressions too. */
export type Expression =
  | NumberExpression
  | ValueExpression
  | ArrayExpression
  | NameExpression
  | CallExpression
  | OpaqueExpression;

/** What an element's attributes say of the text that is typed into it. */
export interface Control {
  /** The browser hands on only a plain number. */
  isNumeric: boolean;
  /** Its step or its keyboard is for them. */
  takesDecimals: boolean;
}

export interface Constructs {
  /** Its value is that of its last step. */
  sequence: { steps: Expression[] };
  if: {
    test: Expression;
    then?: Expression | undefined;
    otherwise?: Expression | undefined;
    isTernary?: boolean;
  };
  /** With `fallsThrough`, an arm runs on into the next, and `break` leaves. */
  case: { subject?: Expression | undefined; arms: Arm[]; fallsThrough?: boolean };
  loop: Loop;
  /** A `break` with this label leaves it. */
  labelled: { label: string; body: Expression };
  try: { body: Expression; handlers: Expression[]; always?: Expression | undefined };
  /** In a block, `continue` gives the block's value. */
  exit: {
    to: "return" | "throw" | "break" | "continue";
    value?: Expression | undefined;
    label?: string | undefined;
  };
  /** All the values are worked out before any write. */
  assignment: { values: Expression[]; writes: Write[] };
  /** `isDeeplyFrozen`: no code can change it or any record in it. */
  record: { entries: Entry[]; isDeeplyFrozen?: boolean };
  /** `...list`, `*list`, `**record` and `&block`. */
  spread: { of: Expression; as: "list" | "record" | "block" };
  /** Its parts are printed. */
  text: { parts: Expression[] };
  /** Its parts say how a page looks, and are not read by anyone. */
  style: { parts: Expression[] };
  /** The attributes of a page's element. With `component`, its one part is the record of props that this is called with. */
  element: { component?: Expression | undefined; parts: Expression[]; control?: Control };
  routine: { routine: Routine };
  class: { definition: ClassDefinition; steps: Expression[] };
  /** With `isSuper`, its methods are looked up from the parent class on. */
  self: { isSuper?: boolean };
  /** A call that has no name, as in `f(a)(b)` and `yield a`. */
  invoke: { callee: Expression | "block" | "super"; args: Expression[]; isNew?: boolean };
  /** It adds an element to the list that its generator gives. */
  yield: { value: Expression };
  /** It gives the value of its operand, as `await` does. */
  same: { of: Expression };
  /** Anything else, and whatever has a syntax error. The values of its parts go out of sight. */
  unknown: { parts: Expression[] };
}

export type Construct<Kind extends keyof Constructs = keyof Constructs> = {
  [K in Kind]: { kind: K } & Constructs[K];
}[Kind];

export interface Arm {
  /** With a subject, each compares a value with it. */
  tests: Expression[];
  /** What a pattern takes from the subject. */
  writes: Write[];
  guard?: Expression | undefined;
  body: Expression | undefined;
  isDefault: boolean;
}

export interface Loop {
  /** What runs once before it: a declaration, or the list that it goes over. */
  start?: Expression | undefined;
  /** What each pass takes from that list. */
  writes?: Write[];
  test?: Expression | undefined;
  /** It runs until the test holds, rather than while it does. */
  until?: boolean;
  /** It makes one pass before its first test. */
  testsLast?: boolean;
  body: Expression | undefined;
  step?: Expression | undefined;
  label?: string | undefined;
}

/** A spread has no key. */
export interface Entry {
  key: string | Expression | undefined;
  value: Expression;
}

/** Where a write gets its value from. */
export type Supply =
  | { kind: "value"; value: Expression }
  /** `position` is a name for a keyword. One that `gathers` takes all the arguments from there on, or the block. */
  | { kind: "parameter"; routine: Routine; position: number | string; gathers?: "list" | "record" | "block" }
  | { kind: "element"; of: Supply }
  | { kind: "member"; of: Supply; key: string | number }
  /** What a pattern leaves over. */
  | { kind: "rest"; of: Supply; as: "list" | "record" }
  | { kind: "default"; of: Supply; fallback: Expression }
  | { kind: "declared"; of: Supply; type: LazyType }
  /** A declaration without a value. */
  | { kind: "nothing" }
  | { kind: "unknown" };

/** One place where a variable, a field or a property gets a value. Its span is the target's. */
export interface Write extends Span {
  /** That of the variable, or the key. It is empty for a key that is worked out. */
  name: string;
  /** A name, a property or an index. */
  target: NameExpression | CallExpression;
  supply: Supply;
  routine: Routine;
  /** It brings its variable into being. Only a `hoisted` one, as with `var`, can be read before it. */
  declares?: "constant" | "variable" | "hoisted" | "function" | "parameter" | undefined;
  /** The code in which it has surely run. */
  dominates?: Span | undefined;
}

export interface Variable {
  name: string;
  /** A `field` belongs to `self`, as Ruby's `@total` does. A `constant` is found by Ruby's rules. */
  kind: "local" | "global" | "field" | "constant";
  /** Each run of this routine has its own. */
  routine: Routine;
  scope: Span;
  imported?: ImportedName | undefined;
  /**
   * A framework keeps it, so a read may find what any routine has left there. A write to a `snapshot`, which React's
   * state is, is not seen even by the routine that makes it.
   */
  state?: "live" | "snapshot" | undefined;
  /** In source order. */
  readonly writes: Write[];
  readonly reads: NameExpression[];
  /** A routine inside its own mentions it. */
  readonly isCaptured: boolean;
  /** It is declared outside every unit, so any of them may mention it. */
  readonly isInOutline: boolean;
  /** Code that cannot be followed may change it, as `eval` can. */
  readonly isOpen: boolean;
  /** Its reads; `undefined` where something is written through one of them, as in `list[0] = 1`. */
  uses(): NameExpression[] | undefined;
}

/** What a name stands for, wherever the program is in its run. */
export type Binding =
  | { kind: "undeclared" }
  | { kind: "assigned-once"; value: Expression; variable: Pick<Variable, "uses"> }
  | ({ kind: "import" } & ImportedName)
  | { kind: "varying" };

export interface ImportedName {
  module: string;
  /** As the module exports it, or `*` for the module itself. */
  name: string;
}

export interface Routine extends Span {
  /**
   * - `file`, `class`: the code at the top of one
   * - `function`: it has a `self` of its own
   * - `lambda`: it keeps the `self` around it
   * - `block`: it does too, and its `return` leaves the method around it
   */
  kind: "file" | "class" | "function" | "lambda" | "block";
  name: string | undefined;
  outer: Routine | undefined;
  /** The class that its `self` is, if `isStatic`, or else is an instance of. */
  holder: ClassDefinition | undefined;
  isStatic: boolean;
  accessor?: "get" | "set" | undefined;
  isGenerator: boolean;
  /** Other files may call it. */
  isExposed: boolean;
  /** What makes it. */
  expression: Expression | undefined;
  resultType?: LazyType | undefined;
  readonly code: Code;
}

export interface Code {
  /** One for each name that its parameters declare. */
  parameters: Write[];
  /** How many arguments it takes by position. */
  arity: number;
  body: Expression | undefined;
  /** What it returns, and its last expression where that counts. */
  results: Expression[];
}

export interface ClassDefinition extends Span {
  /** As it is written, as in `Shop::Order`. */
  name: string;
  isModule: boolean;
  outer: ClassDefinition | undefined;
  parent?: Expression | undefined;
  mixins: { how: "include" | "prepend" | "extend"; module: Expression }[];
  methods: Map<string, Routine[]>;
  /** They set fields, before the constructor runs. */
  initialisers: Routine[];
  /** The fields that have a reader, and whether they have a writer too. */
  accessors: Map<string, boolean>;
  /** The methods that it hands on to one of its members, each with that member's name. */
  delegates: Map<string, string>;
  /** The fields that a Struct is made with, in order. */
  fields?: string[] | undefined;
  fieldTypes: Map<string, LazyType>;
  /** Its fields that have decorators, each with its whole declaration. */
  decorated?: (Span & { name: string; decorators: Expression[] })[] | undefined;
  /** The values of its static fields, and whether each is read-only. */
  statics: Map<string, { value: Expression; isFixed: boolean }>;
  expression: Expression | undefined;
}

export interface DeclaredType extends Span {
  /** Its name, then what each alias stands for: `["Cents", "number"]`. */
  names: string[];
  /** Where the last of those names comes from. */
  imported?: ImportedName | undefined;
  /** The name after `typeof`, in a type such as `z.infer<typeof Order>`. */
  inferredFrom?: Expression | undefined;
  member(name: string): DeclaredType | undefined;
  /** For a list. */
  element(): DeclaredType | undefined;
}

/** A type may name what is declared further down, so it is read only when it is asked for. */
export type LazyType = () => DeclaredType | undefined;
