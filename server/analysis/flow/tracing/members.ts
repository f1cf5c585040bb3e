// What comes out of records and lists.
import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { gathered } from "../../../../shared/gathered";
import { LIMITS } from "../../../../shared/limits";
import { memoized } from "../../../../shared/once";
import type { CallExpression, Expression, Span } from "../../../syntax/expression";
import type { Construct } from "../../../syntax/structure/model";
import type { Input, Term } from "../terms";
import { LONGEST_NAME } from "../../../vocabulary";
import { eitherOf, limited } from "./alternatives";
import { asAttribute } from "./columns";
import { copyOf } from "./copy";
import { withType } from "./declared";
import { choicesOf, input, moved } from "./making";
import type { Scope } from "./scope";

export function record(
  site: Span,
  { field, isComplete }: Construct & { kind: "record" },
  scope: Scope,
): Input {
  const member = (key: string, at: Span): Term[] | undefined => {
    const value = field(key);
    if (!value) return isComplete ? [input(at, scope, { isAbsent: true })] : undefined;
    return scope.termsOf(value).map((term) => moved(term, value, `put in ${key}`, key));
  };
  return input(site, scope, { names: [], contents: { member } });
}

const spelledAsKey = memoized(
  (name: string) => new RegExp(String.raw`(?<![\w$.])${escapeForRegExp(name)}\s*[:,}]`),
);

/** Whether a property that the library knows, such as `length`, is here a field of a record in sight. */
export function isOwnField(call: CallExpression, scope: Scope): boolean {
  if (call.form !== "property" || !scope.quest.program.fileOf(call).mentions(spelledAsKey(call.name)))
    return false;
  const owners = call.receiver ? scope.termsOf(call.receiver) : [];
  return owners.some((owner) => owner.kind === "input" && owner.contents?.member !== undefined);
}

export function list(site: Span, elements: Expression[], scope: Scope): Input {
  const items = elements.slice(0, 2 * LIMITS.alternatives).map((element) => () => scope.termsOf(element));
  const element = (pass: string): Term[] =>
    eitherOf(
      items.map((item) => item()),
      `item of ${site.start} ${pass}`,
    );
  const isWhole = items.length === elements.length && elements.every((item) => !isSpread(item, scope));
  return input(site, scope, {
    names: [],
    contents: items.length === 0 ? { items } : { items: isWhole ? items : undefined, element },
  });
}

export function isSpread(argument: Expression, { quest }: Scope): boolean {
  return argument.kind === "opaque" && /^(\.\.\.|\*|&)/.test(quest.file.textOf(argument));
}

/** `spelled` is how the key is written after its owner, as in `.price` or `["price"]`. */
export function membersOf(
  owners: Term[],
  key: string | number,
  spelled: string,
  site: Span,
  scope: Scope,
): Term[] {
  const members = gathered(owners, (owner) => {
    const { contents, declared } =
      owner.kind === "input" ? owner : { contents: undefined, declared: undefined };
    if (typeof key === "number")
      return within(owner, contents?.items?.[key]?.() ?? elementsOf([owner], `#${key}`, site, scope));
    const name = `${owner.names.at(-1) ?? ""}${spelled}`.slice(-LONGEST_NAME);
    const seen = contents?.member?.(key, site);
    const terms = within(owner, seen ?? [partOf(owner, `.${key}`, [name], site, scope)]).map((term) =>
      withType(term, declared?.member(key), scope),
    );
    return seen || owner.kind !== "input" ? terms : terms.map((term) => asAttribute(term, owner, key, scope));
  });
  return limited(members);
}

export function elementsOf(lists: Term[], pass: string, site: Span, scope: Scope): Term[] {
  const elements = gathered(lists, (owner) => {
    const { contents, declared } =
      owner.kind === "input" ? owner : { contents: undefined, declared: undefined };
    const terms = contents?.element?.(pass, site) ?? [
      Object.assign(partOf(owner, `[${pass}]`, owner.names.slice(-1), site, scope), {
        model: owner.kind === "input" ? owner.model : undefined,
      }),
    ];
    return within(owner, terms).map((term) => withType(term, declared?.element(), scope));
  });
  return limited(elements);
}

function partOf(owner: Term, path: string, names: string[], site: Span, scope: Scope): Input {
  if (owner.kind !== "input") return input(site, scope, { names });
  return input(site, scope, {
    key: owner.key + path,
    names,
    shown: owner.shown === "measured" ? "measured" : undefined,
  });
}

/** A part rests on the branches that its owner does. */
function within(owner: Term, parts: Term[]): Term[] {
  if (owner.choices.size === 0) return parts;
  return parts.map((part) => {
    const copy = copyOf(part);
    copy.choices = choicesOf([owner, part]);
    return copy;
  });
}
