// What a class or a concern says of its table, its attributes and its associations.
import { append } from "../../../../../shared/append";
import { fullNameOf } from "../../../../project/modelNames";
import { tableNamed } from "../../../../project/sql";
import type { Column, Table } from "../../../../project/tables";
import {
  type CallExpression,
  type ClassDefinition,
  constructOf,
  type Expression,
  type Routine,
  routineOf,
  valueOf,
} from "../../../../syntax/expression";
import type { FileIr } from "../../../../syntax/fileIr";
import { constantAt, entriesAt, isTrue, numberAt, numbersAt, optionsOf, wordAt, wordsIn } from "./arguments";
import { column } from "./columns";
import { underscore } from "./inflection";

const AMONG_MODELS = /(^|\/)app\/models\//;
const MAY_HOLD_MODEL =
  /<\s*[\w:]*Record(::Base)?\b|\btable_name_(prefix|suffix)\b|\bisolate_namespace\b|^[ \t]*(monetize\b|attribute[\s(]+[:"']\w+["']?,\s*[:A-Z])/m;
/** Their blocks are run as the body of the model is. */
const SHAPES_MODEL = /^(included|prepended|with_options|concerning|class_eval|class_exec)$/;
const CENTS = 2;
const CONDITIONS = ["if", "unless", "on"];

export function mayHoldModel(path: string, text: string): boolean {
  return AMONG_MODELS.test(path) || MAY_HOLD_MODEL.test(text);
}

/** Whether a class whose parent is out of sight, as a gem's is, is taken for a model. */
export function isAmongModels(path: string): boolean {
  return AMONG_MODELS.test(path);
}

export function modelsIn(ir: FileIr): Table[] {
  const macros = new Map<ClassDefinition, CallExpression[]>();
  const hooks = ir.methods.named("included").flatMap((hook) => ir.expressionsOf(hook));
  for (const call of [...ir.outline.expressions, ...hooks]) {
    const holder = call.kind === "call" && !call.receiver ? shapedBy(routineOf(call)) : undefined;
    if (holder && call.kind === "call") append(macros, holder, call);
  }
  const definitions = new Set(
    ir.outline.routines.flatMap(({ kind, holder }) => (kind === "class" && holder) || []),
  );
  return [...definitions].flatMap((definition) => {
    const calls = macros.get(definition) ?? [];
    return [modelOf(definition, calls, ir), ...calls.flatMap((call) => isolatedBy(call, ir))];
  });
}

function shapedBy(routine: Routine | undefined): ClassDefinition | undefined {
  if (routine?.kind !== "block")
    return routine?.kind === "class" && routine.name !== "<<" ? routine.holder : undefined;
  const call = routine.expression?.parent;
  return call?.kind === "call" && SHAPES_MODEL.test(call.name) ? routine.holder : undefined;
}

function modelOf(definition: ClassDefinition, calls: CallExpression[], ir: FileIr): Table {
  const firstWordsOf = (macros: RegExp): string[] =>
    calls.flatMap(({ name, args }) => (macros.test(name) && wordAt(args[0])) || []);
  const wordsOf = (macros: RegExp): string[] =>
    calls.flatMap((call) => (macros.test(call.name) ? wordsIn(call.args) : []));
  const setting = (name: string): Expression | undefined => settingsOf(definition, name, ir).at(-1);
  const tableName = setting("table_name");
  const methods = [...definition.methods].flatMap(([name, routines]) =>
    routines.some(({ isStatic }) => !isStatic) ? name : [],
  );
  return {
    role: "model",
    model: fullNameOf(definition),
    // A name that is worked out is that of no table in sight.
    name: tableName && tableNamed(wordAt(tableName) ?? ""),
    parent: definition.parent && (constantAt(definition.parent, ir.code) ?? ""),
    mixins: calls.flatMap(({ name, args }) =>
      /^(include|prepend)$/.test(name) ? args.flatMap((each) => constantAt(each, ir.code) ?? []) : [],
    ),
    isMixin: definition.isModule || undefined,
    isAbstract:
      isTrue(setting("abstract_class")) || mentions(definition, "primary_abstract_class", ir) || undefined,
    prefix: wordAt(setting("table_name_prefix")),
    suffix: wordAt(setting("table_name_suffix")),
    methods: [
      ...methods,
      ...wordsOf(/^(attr_reader|attr_accessor|store_accessor)$/),
      ...firstWordsOf(/^(define_method|alias_method)$/),
    ],
    ignored: settingsOf(definition, "ignored_columns", ir).flatMap(listedIn),
    limits: calls.flatMap(limitsIn),
    scopes: firstWordsOf(/^scope$/),
    columns: calls.flatMap((call) => attributesIn(call, ir)),
  };
}

/** The values that a class gives a setting, by `self.name = value` or by `def self.name`. */
function settingsOf(definition: ClassDefinition, name: string, ir: FileIr): Expression[] {
  const written = ir.memberWrites
    .seen(name)
    .filter(
      ({ routine, target }) =>
        shapedBy(routine) === definition && target.kind === "call" && constructOf(target.receiver, "self"),
    );
  const returned = (definition.methods.get(name) ?? []).flatMap(({ isStatic, code }) =>
    isStatic ? code.results : [],
  );
  return [...written.flatMap((write) => valueOf(write) ?? []), ...returned];
}

function mentions(definition: ClassDefinition, macro: string, ir: FileIr): boolean {
  return (
    ir.outline
      .byName()
      .get(macro)
      ?.some((mention) => routineOf(mention)?.holder === definition) === true
  );
}

/** In a list, or in a sum of lists. */
function listedIn(list: Expression): string[] {
  const isSum = list.kind === "call" && list.form === "binary" && /^[+|]$/.test(list.name);
  return isSum && list.receiver ? [list.receiver, ...list.args].flatMap(listedIn) : wordsIn([list]);
}

/** An engine's models have its name before those of their tables. */
function isolatedBy({ name, args }: CallExpression, ir: FileIr): Table | [] {
  const model = name === "isolate_namespace" ? constantAt(args[0], ir.code)?.replace(/^::/, "") : undefined;
  if (model === undefined) return [];
  return { role: "model", model, isMixin: true, prefix: `${underscore(model)}_`, columns: [] };
}

function limitsIn(call: CallExpression): NonNullable<Table["limits"]> {
  if (!call.name.startsWith("validates")) return [];
  const options = optionsOf(call);
  /** The options of `validates :a, kind: { … }` or `validates_kind_of :a, …`, where it always holds. */
  const validation = (kind: string): Map<string, Expression> | undefined => {
    const own = call.name === `validates_${kind}_of` ? options : new Map(entriesAt(options.get(kind)));
    const isConditional = CONDITIONS.some((key) => options.has(key) || own.has(key));
    return isConditional || routineOf(call)?.kind !== "class" ? undefined : own;
  };
  const values = numbersAt(validation("inclusion")?.get("in"));
  const limit = values
    ? { values }
    : isTrue(validation("numericality")?.get("only_integer")) && { places: 0 };
  return limit ? wordsIn(call.args).map((name) => ({ name, ...limit })) : [];
}

function attributesIn(call: CallExpression, ir: FileIr): Column[] {
  const [first, second] = call.args;
  const [name, options] = [wordAt(first), optionsOf(call)];
  if (call.name === "enum")
    return (name === undefined ? [...options.keys()] : [name]).map((each) => column(each, "enum", call));
  if (name === undefined) return [];
  switch (call.name) {
    case "attribute":
      return second && !constructOf(second, "record") ? [typedAttribute(name, second, call, ir)] : [];
    case "serialize":
    case "store":
      return [column(name, call.name, call)];
    case "composed_of":
      return [{ ...column(name, call.name, call), gives: "object" }];
    case "delegate":
      return delegated(call);
    case "alias_attribute":
      return [{ ...column(name, call.name, call), sameAs: wordAt(second) }];
    case "monetize":
      return wordsIn(call.args).map((cents) => ({
        ...column(wordAt(options.get("as")) ?? cents.replace(/_[a-z]+$/, ""), "Money", call, CENTS),
        stored: "decimal",
        gives: "money",
      }));
    case "belongs_to":
    case "has_one":
    case "has_many":
    case "has_and_belongs_to_many":
      return [association(name, call, ir)];
    default:
      return [];
  }
}

function delegated(call: CallExpression): Column[] {
  const options = optionsOf(call);
  const association = wordAt(options.get("to")) ?? "";
  const prefix = isTrue(options.get("prefix")) ? association : wordAt(options.get("prefix"));
  return wordsIn(call.args).map((source) => ({
    ...column(prefix ? `${prefix}_${source}` : source, call.name, call),
    through: { association, source },
  }));
}

/** The type is a symbol, a class such as `Float`, or an instance such as `ActiveRecord::Type::Decimal.new`. */
function typedAttribute(name: string, type: Expression, call: CallExpression, ir: FileIr): Column {
  const made = type.kind === "call" && type.name === "new" ? type : undefined;
  const options = new Map([...optionsOf(call), ...(made ? optionsOf(made) : [])]);
  const written =
    wordAt(type) ??
    constantAt(made?.receiver ?? type, ir.code)?.replace(/^(::)?Active\w+::Type::/, "") ??
    "unknown";
  const isList = isTrue(options.get("array")) || isTrue(options.get("range"));
  // Unlike a column of the schema, a decimal with a scale of 0 is rounded and not cut.
  return { ...column(name, isList ? `${written}[]` : written, call), places: numberAt(options.get("scale")) };
}

/** Its `model` is the class as it is written, or is empty where the association's own name says which that is. */
function association(name: string, call: CallExpression, ir: FileIr): Column {
  const options = optionsOf(call);
  const named = options.get("class_name") ?? options.get("source_type");
  const through = named ? undefined : wordAt(options.get("through"));
  const owner = named?.kind === "call" && /^(name|to_s)$/.test(named.name) ? named.receiver : named;
  return {
    ...column(name, call.name, call),
    model: options.has("polymorphic")
      ? undefined
      : named
        ? (wordAt(named) ?? constantAt(owner, ir.code))
        : "",
    isMany: call.name.endsWith("many") || undefined,
    through:
      through === undefined
        ? undefined
        : { association: through, source: wordAt(options.get("source")) ?? name },
  };
}
