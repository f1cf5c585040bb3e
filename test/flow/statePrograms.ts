// Random programs that change a few objects and lists in many ways, and look at one number.
import { generate, type Grammar, oneOf, Random } from "../oracle/grammar";

/** `a` and `b` are records, `rows` is a list of them, and `nums` is a list of numbers. A `#` is a number of its own. */
export interface Dialect {
  grammar: Grammar;
  /** Each is a whole program around three runs of statements, in which `$` comes before each shared variable. */
  frames: ((first: string, second: string, third: string) => string)[];
}

const STATEMENT: Grammar[string] = {
  leaves: [[1, "<change>"]],
  branches: [
    [2, "<change>"],
    [3, "<statement>; <statement>"],
    [3, "<nested>"],
  ],
};
/** Each `@@` may be where the program looks. */
const START: Grammar[string] = { leaves: [[1, "<statement>"]], branches: [[1, "<statement>; <statement>"]] };

const withOwner = (owner: string, code: string) => code.replaceAll("$", owner);
const JAVASCRIPT_STATE = "$a = { n: # }, $b = { n: # }, $rows = [{ n: # }, { n: # }], $nums = [#, #], $x = #";
const JAVASCRIPT_HELPERS =
  "function bump(o) { o.n = #; } function make() { return { n: # }; } const same = (o) => o;";

export const JAVASCRIPT: Dialect = {
  grammar: {
    start: START,
    statement: STATEMENT,
    object: oneOf("$a", "$b", "$rows[«0|1»]", "$rows[i]", "$rows.at(-1)", "same($«a|b»)", "(flag ? $a : $b)"),
    made: oneOf("{ n: # }", "{ ...<object> }", "{ n: <read> }", "make()", "<object>"),
    read: oneOf("<object>.n", "<object>.n", "$nums[«0|1|i»]", "$nums.at(«0|-1»)", "$x"),
    change: oneOf(
      "@@",
      "@@",
      "<object>.n = «#|<read>»",
      "$«a|b» = <made>",
      "$x = «#|<read>»",
      "$rows[«0|i»] = <made>",
      "$rows.«push|unshift»(<made>)",
      "$rows = [«...$rows, |»<made>, <made>]",
      "$rows = $rows.map((o) => «o|({ ...o, n: # })»)",
      "$rows.«forEach|map»(«bump|(o) => { o.n = #; }»)",
      "for (const o of $rows) o.n = #",
      "$nums[«0|1|i»] = #",
      "$nums.«push|unshift»(#)",
      "$«nums|rows».reverse()",
      "bump(<object>)",
      "Object.assign(<object>, <made>)",
      "[$a, $b] = [$b, $a]",
      "$a = $rows.reduce((sum, o) => «o|sum|({ n: o.n })», <made>)",
    ),
    nested: oneOf(
      "if (flag) { <statement> }",
      "if (flag) { <statement> } else { <statement> }",
      "for (let k = 0; k < times; k++) { <statement> }",
      "list.forEach(() => { <statement> })",
      "try { <statement>; risk(); <statement> } catch { <statement> }",
    ),
  },
  frames: [
    (first, second, third) =>
      withOwner(
        "",
        `${JAVASCRIPT_HELPERS} function f(flag, i, times, list) { let ${JAVASCRIPT_STATE}; ${first}; ${second}; ${third} } const g = () => {}, h = g; run({ f, g, h });`,
      ),
    (first, second, third) =>
      withOwner(
        "",
        `${JAVASCRIPT_HELPERS} let ${JAVASCRIPT_STATE}; function f(flag, i, times, list) { ${first} } function g(flag, i, times, list) { ${second} } function h(flag, i, times, list) { ${third} } run({ f, g, h });`,
      ),
    (first, second, third) =>
      withOwner(
        "this.",
        `${JAVASCRIPT_HELPERS} class T { constructor() { ${JAVASCRIPT_STATE.replaceAll(", $", "; $")}; } f(flag, i, times, list) { ${first} } g(flag, i, times, list) { ${second} } h(flag, i, times, list) { ${third} } } run(new T());`,
      ),
  ],
};

const RUBY_STATE = "$a = { n: # }; $b = { n: # }; $rows = [{ n: # }, { n: # }]; $nums = [#, #]; $x = #";
const RUBY_HELPERS = "def bump(o) = o[:n] = #; def make = { n: # }; def same(o) = o";

export const RUBY: Dialect = {
  grammar: {
    start: START,
    statement: STATEMENT,
    object: oneOf(
      "$a",
      "$b",
      "$rows[«0|1»]",
      "$rows[i]",
      "$rows.«first|last»",
      "same($«a|b»)",
      "(flag ? $a : $b)",
    ),
    made: oneOf("{ n: # }", "<object>.dup", "<object>.merge(n: #)", "{ n: <read> }", "make", "<object>"),
    read: oneOf("<object>[:n]", "<object>.fetch(:n)", "$nums[«0|1|i»]", "$nums.«first|last»", "$x"),
    change: oneOf(
      "@@",
      "@@",
      "<object>[:n] = «#|<read>»",
      "$«a|b» = <made>",
      "$x = «#|<read>»",
      "$rows[«0|i»] = <made>",
      "$rows.«push|unshift»(<made>)",
      "$rows = $rows.map { |o| «o|o.merge(n: #)» }",
      "$rows.«each|map» { |o| «bump(o)|o[:n] = #» }",
      "$nums[«0|1|i»] = #",
      "$nums << #",
      "$«nums|rows».reverse!",
      "$nums.map! { # }",
      "bump(<object>)",
      "<object>.merge!(n: #)",
      "$a, $b = $b, $a",
      "$a = $rows.inject(<made>) { |sum, o| «o|sum|{ n: o[:n] }» }",
    ),
    nested: oneOf(
      "if flag then <statement> end",
      "if flag then <statement> else <statement> end",
      "times.times { <statement> }",
      "list.each { <statement> }",
      "begin; <statement>; risk; <statement>; rescue; <statement>; end",
    ),
  },
  frames: [
    (first, second, third) =>
      withOwner(
        "",
        `class T; ${RUBY_HELPERS}; def f(flag, i, times, list); ${RUBY_STATE}; ${first}; ${second}; ${third}; end; def g(*) = nil; def h(*) = nil; end`,
      ),
    (first, second, third) =>
      withOwner(
        "@",
        `class T; ${RUBY_HELPERS}; def initialize; ${RUBY_STATE}; end; def f(flag, i, times, list); ${first}; end; def g(flag, i, times, list); ${second}; end; def h(flag, i, times, list); ${third}; end; end`,
      ),
  ],
};

/** Each has one `see(‸seen)`. */
export function programsOf({ grammar, frames }: Dialect, count: number): string[] {
  const random = new Random(1);
  const [statements, reads] = [grammar, { ...grammar, start: grammar.read! }].map((each, seed) =>
    generate(each, 3 * count, seed + 1),
  );
  const declaration = grammar === JAVASCRIPT.grammar ? "const " : "";
  return Array.from({ length: count }, (_, index) => {
    const [first, second, third] = statements!.slice(3 * index);
    const runs = [first, second, `${third}; @@`];
    const chosen = random.between(0, runs.join().split("@@").length - 2);
    let [places, numbers] = [0, 100];
    const look = `${declaration}seen = ${reads![index]}; see(‸seen)`;
    const [one, two, three] = runs.map((run) =>
      run!.replace(/@@/g, () => (places++ === chosen ? look : "idle()")),
    );
    return random
      .pick(frames)(one!, two!, three!)
      .replace(/#/g, () => String(++numbers));
  });
}
