// Which units of a file an edit can bear on. Two units are linked where one mentions a name that the other defines.
import { append } from "../../shared/append";
import { type Change, shifted } from "./change";
import { constructOf, valueOf, type Variable, writeTo } from "./expression";
import type { FileIr, Unit, UnitNames } from "./fileIr";
import type { SourceFile } from "./sourceFile";
import { EVAL } from "./variables";

/** Each unit that lies outside a change, with what it has become. */
export function unitsOutside(before: FileIr, after: FileIr, change: Change): [Unit, Unit][] {
  const byStart = new Map(after.units.map((unit) => [unit.routine.start, unit]));
  return before.units.flatMap((earlier): [Unit, Unit][] => {
    const { routine } = earlier;
    if (routine.end >= change.start && routine.start <= change.oldEnd) return [];
    const { start, end } = shifted({ start: routine.start, end: routine.end }, change);
    const unit = byStart.get(start);
    return unit?.routine.end === end ? [[earlier, unit]] : [];
  });
}

/** In `asked`, it says that a result rests on every mention of the name, and not only on its definitions. */
export function mentionsKey(name: string): string {
  return `mentions ${name}`;
}

/** Of those, the ones that nothing in the change is linked to. `asked` are the names that other files ask this one for. */
export function unchangedUnits(
  before: SourceFile,
  after: SourceFile,
  change: Change,
  asked: ReadonlySet<string>,
): [Unit, Unit][] {
  if (before.ir.isOutlineBroken || after.ir.isOutlineBroken) return [];
  const pairs = unitsOutside(before.ir, after.ir, change);
  const [earlierKept, kept] = [
    new Set(pairs.map(([earlier]) => earlier)),
    new Set(pairs.map(([, unit]) => unit)),
  ];
  const [removed, added] = [
    before.ir.units.filter((unit) => !earlierKept.has(unit)),
    after.ir.units.filter((unit) => !kept.has(unit)),
  ];
  if (removed.length + added.length === 0 || outlineTextOf(before) !== outlineTextOf(after)) return [];
  if (removed.some((unit) => !unit.names && !unit.isLowered)) return [];
  // A comment or a `sig` above a unit may now be above another.
  const next =
    removed.length === added.length
      ? []
      : [...kept].filter(({ routine }) => routine.start > change.start).slice(0, 1);
  const stale = linkedTo([...removed, ...added, ...next], after.ir);
  const used = namesUsedBy(after.ir.outline);
  const reachesAll = (unit: Unit): boolean =>
    constructOf(unit.routine.expression?.parent, "record") !== undefined ||
    [...definedBy(unit)].some((name) => name === EVAL || used.has(name) || asked.has(name)) ||
    [...unit.knownNames().mentions].some((name) => asked.has(mentionsKey(name)));
  return [...stale].some(reachesAll) ? [] : pairs.filter(([, unit]) => !stale.has(unit));
}

/** The text that lies in no unit. */
function outlineTextOf({ text, ir: { units } }: SourceFile): string {
  const ends = [0, ...units.map(({ routine }) => routine.end)];
  return ends.map((from, index) => text.slice(from, units[index]?.routine.start).trim()).join("");
}

function linkedTo(changed: Unit[], file: FileIr): Set<Unit> {
  const [definers, mentioners] = [new Map<string, Unit[]>(), new Map<string, Unit[]>()];
  for (const unit of file.units) for (const name of definedBy(unit)) append(definers, name, unit);
  const mentionersOf = (name: string): Unit[] => {
    if (!mentioners.has(name))
      mentioners.set(
        name,
        file.units.filter((unit) => unit.knownNames().mentions.has(name)),
      );
    return mentioners.get(name) ?? [];
  };
  const linked = new Set(changed);
  const followed = new Set<string>();
  for (const unit of linked) {
    const { mentions }: UnitNames = unit.knownNames();
    const defined = new Set(definedBy(unit));
    for (const name of [...defined, ...mentions]) {
      if (
        followed.has(name) ||
        !(definers.has(name) || defined.has(name) || mayBeChanged(file.variables.get(name)))
      )
        continue;
      followed.add(name);
      for (const other of [...(definers.get(name) ?? []), ...mentionersOf(name)]) linked.add(other);
    }
  }
  return linked;
}

/** A constructor is called by its class's name, and a setter by its field's. */
function definedBy(unit: Unit): Iterable<string> {
  const { name = "", holder } = unit.routine;
  const { defines } = unit.knownNames();
  if (name === "initialize" || name === "constructor") return [...defines, name, "new", holder?.name ?? ""];
  return [...defines, name, name.replace(/=$/, "")];
}

/** One unit may change an object that another reads. */
function mayBeChanged(variable: Variable | undefined): boolean {
  const value = variable?.imported ? undefined : valueOf(variable?.writes[0]);
  return (
    value !== undefined &&
    value.kind !== "number" &&
    !constructOf(value, "routine") &&
    !constructOf(value, "class")
  );
}

/** What the outline calls or reads, since all units rest on the values that it makes. */
function namesUsedBy({ expressions }: Unit): Set<string> {
  return new Set(
    expressions.flatMap((part) =>
      part.kind === "call" ||
      (part.kind === "name" &&
        writeTo(part)?.declares !== "function" &&
        !constructOf(valueOf(writeTo(part)), "routine"))
        ? part.name.replace(/^@/, "")
        : [],
    ),
  );
}
