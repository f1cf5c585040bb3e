// The members and elements of what is out of sight.
import { type DeclaredType, type Expression, opaque, type Span } from "../../../syntax/expression";
import { lastNameIn, LONGEST_NAME } from "../../../syntax/names";
import type { Input, Term } from "../terms";
import { limited } from "./alternatives";
import { asAttribute } from "./columns";
import type { Context } from "./context";
import { withType } from "./declared";
import { input, reweighed, textOf } from "./making";

/** `spelled` is how the key is written after its owner, as in `.price` or `["price"]`. */
export function membersOf(
  owners: Term[],
  key: string | number,
  spelled: string,
  site: Span,
  context: Context,
  type?: DeclaredType,
): Term[] {
  if (typeof key === "number") return elementsOf(owners, `#${key}`, site, context, key);
  const members = owners.map((owner) => {
    const name = `${owner.names.at(-1) ?? ""}${spelled}`.slice(-LONGEST_NAME);
    const declared = owner.kind === "input" ? owner.declared?.member(key) : undefined;
    // A spread or a rest pattern takes a member without naming it.
    const label = textOf(site, context).includes(key) ? undefined : name;
    const member = withType(
      Object.assign(partOf(owner, `.${key}`, [name], site, context), { label }),
      declared ?? type,
      context,
    );
    return owner.kind === "input" ? asAttribute(member, owner, key, context) : member;
  });
  return limited(members);
}

/** `index` is given where the code names one, as it does in a tuple. */
export function elementsOf(
  lists: Term[],
  pass: string,
  site: Span,
  context: Context,
  index?: number,
): Term[] {
  const elements = lists.map((list) => {
    const { model, declared } = list.kind === "input" ? list : {};
    const element = Object.assign(partOf(list, `[${pass}]`, list.names.slice(-1), site, context), { model });
    return withType(element, declared?.element() ?? declared?.member(String(index)), context);
  });
  return limited(elements);
}

/** One handler that writes `{ [name]: value }` fills every field of a form, and each with a value of its own. */
export function underOwnKey(terms: Term[], site: Span | Expression, context: Context): Term[] {
  if (!("kind" in site) || site.kind !== "call" || site.form !== "property") return terms;
  const { name } = site;
  return terms.map((term) =>
    term.kind !== "input" ||
    term.isObject ||
    term.isAbsent ||
    term.names.some((each) => lastNameIn(each) === name)
      ? term
      : reweighed({
          ...term,
          expression: opaque(site),
          key: `${term.key} as ${name}`,
          names: [...term.names, textOf(site, context)],
          label: undefined,
        }),
  );
}

/** It rests on the branches that its owner does. */
function partOf(owner: Term, path: string, names: string[], site: Span, context: Context): Input {
  if (owner.kind !== "input") return input(site, context, { names, choices: owner.choices });
  return input(site, context, {
    key: owner.key + path,
    names,
    choices: owner.choices,
    shown: owner.shown === "measured" ? "measured" : undefined,
  });
}
