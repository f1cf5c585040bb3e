// What the configuration, or else the project's habit, says of the number under a name.
import type { Catalogue, Habit } from "../../project/catalogue";
import { inAnyClass, type NameKind } from "../../project/names";
import { constructOf, definitionOf, type Expression, routineOf } from "../../syntax/expression";
import type { Context } from "../flow/formula/context";
import { suggests } from "./names";

/** Fewer names show no habit of the whole project. */
const FEWEST_WHOLE_NAMES = 3;
const LEAST_WHOLE_SHARE = 0.8;

/** `site` reads or writes the name. A name on its own belongs to the class around it. */
export function configuredFor(
  name: string,
  site: Expression | undefined,
  context: Context,
): NameKind | undefined {
  const { project } = context.subject;
  const classes = site && project.told(inAnyClass(name)) ? classesOf(site, context) : [];
  return classes.map((each) => project.told(`${each}.${name}`)).find(Boolean) ?? project.told(name);
}

function classesOf(site: Expression, context: Context): string[] {
  const receiver = site.kind === "call" && site.form !== "binary" ? site.receiver : undefined;
  if (!receiver || constructOf(receiver, "self")) return [routineOf(site)?.holder?.name ?? []].flat();
  const made = definitionOf(receiver);
  const maker =
    made.kind === "call" && (made.form === "new" ? made.name : made.name === "new" && made.receiver);
  if (maker) return [typeof maker === "string" ? maker : context.subject.file.textOf(maker)];
  return context
    .termsOf(receiver)
    .flatMap((term) => (term.kind === "input" ? [term.model ?? [], term.declared?.names ?? []].flat() : []));
}

/** The habit under this name for money, or else that of the whole project where it keeps whole cents. */
export function habitFor(name: string, catalogue: Catalogue): Habit | undefined {
  return catalogue.habitOf(name) ?? (catalogue.habits().has(name) ? undefined : wholeCentsIn(catalogue));
}

const wholeCents = new WeakMap<Catalogue, Habit | undefined>();

function wholeCentsIn(catalogue: Catalogue): Habit | undefined {
  if (!wholeCents.has(catalogue)) {
    const money = [...catalogue.habits()].filter(([name]) => suggests(name, "money", "whole-minor-units"));
    const whole = money.filter(([, habit]) => habit?.shows === "whole");
    const isHabit = whole.length >= FEWEST_WHOLE_NAMES && whole.length >= LEAST_WHOLE_SHARE * money.length;
    const habit = isHabit ? whole[0]?.[1] : undefined;
    wholeCents.set(catalogue, habit && { ...habit, source: `the project's habit, as in ${habit.source}` });
  }
  return wholeCents.get(catalogue);
}
