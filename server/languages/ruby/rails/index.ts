// A request in Rails runs filters, an action, a view, its partials and their helpers, with no call between them.
import { memoized } from "../../../../shared/once";
import {
  type ClassDefinition,
  constructOf,
  type Expression,
  type Routine,
  type Span,
  type Write,
} from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { Ancestor, Framework, Given, OtherIrs } from "../../../syntax/links";
import { Controller, isController } from "./controller";
import { KEYS } from "./keys";
import { controllerAt, folderAt, helperAt, LAYOUTS, templateAt } from "./layout";
import { methodAround } from "./methods";
import { ReachingWrites } from "./reachingWrites";
import { type Render, renderAt, RENDERS } from "./renders";

export class Rails implements Framework {
  constructor(
    private readonly others: OtherIrs,
    private readonly lineageOf: (definition: ClassDefinition) => Ancestor[],
  ) {}

  writesBefore(field: string, routine: Routine, point: Expression | undefined): Write[] | undefined {
    const found = new Set<Write>();
    const file = this.others.irOf(routine);
    const controller = this.#controllerOf(routine);
    if (controller?.isAction(routine)) this.#inController(field, found, controller, routine, point);
    else if (routine.kind === "file" && this.#templateOf(file) !== undefined)
      this.#beforeTemplate(field, found, file, new Set());
    else if (!controller && this.callsOf(routine).length > 0)
      for (const call of this.callsOf(routine)) this.#inTemplate(field, found, call, new Set());
    else return undefined;
    // The routine's own run knows its own writes.
    const earlier = [...found].filter(({ target }) => methodAround(target) !== routine);
    return earlier.length > 0 || controller ? earlier : undefined;
  }

  valuesOf(name: string, routine: Routine): Given[] {
    if (routine.kind !== "file") return [];
    return this.#rendersOf(this.others.irOf(routine)).flatMap(({ locals }) => locals.get(name) ?? []);
  }

  readonly readersOf = memoized((source: Write | Expression): Expression[] | undefined =>
    "supply" in source ? this.#readersOfField(source) : this.#readersOfLocal(source),
  );

  readonly callsOf = memoized((routine: Routine): Expression[] => {
    const { name, holder, isStatic } = routine;
    const path = this.#pathOf(routine);
    const mayBeHelper = helperAt(path) !== undefined || controllerAt(path) !== undefined;
    if (name === undefined || !holder || isStatic || !mayBeHelper) return [];
    if (this.others.definersOf(KEYS.helper(name)).length === 0) return [];
    return this.others
      .definersOf(KEYS.mentioner(name))
      .filter((file) => this.helpersOf(name, file).find(({ methods }) => methods.has(name)) === holder)
      .flatMap((file) => file.mentionsOf(name).filter(isBareCall));
  });

  /** Where a view, or a method that it has called, finds a method that it calls by its name alone. */
  helpersOf(name: string, from: FileIr): ClassDefinition[] {
    const path = this.others.pathOf(from);
    if (controllerAt(path) !== undefined) return this.#controllersIn(from).flatMap(({ lineage }) => lineage);
    if ((templateAt(path) ?? helperAt(path)) === undefined) return [];
    const files = this.others.definersOf(KEYS.helper(name));
    if (files.length === 0 || this.valuesOf(name, from.root).length > 0) return [];
    const lender = this.#controllersFor(folderAt(path)).find((controller) => controller.lends(name));
    if (lender) return lender.lineage;
    const definers = files.flatMap((file) => file.methods.named(name).flatMap(({ holder }) => holder ?? []));
    // Every view has every helper. Of two that clash, the one that is named after its folder is meant.
    const namesakes = definers.filter((each) => helperAt(this.#pathOf(each)) === folderAt(path));
    return [definers, namesakes].find(({ length }) => length === 1) ?? [];
  }

  #readersOfField(write: Write): Expression[] | undefined {
    const { target, name } = write;
    const path = this.#pathOf(write);
    if (target.kind !== "name" || target.variable?.kind !== "field") return undefined;
    if ((controllerAt(path) ?? templateAt(path)) === undefined) return undefined;
    const all = this.others.definersOf(KEYS.mentioner(target.name));
    const files = all.length > 0 ? all : this.others.definersOf(KEYS.mentioner(target.name, folderAt(path)));
    return files
      .flatMap((file) => file.mentionsOf(name))
      .filter((read) => {
        const isRead =
          read.kind === "name" && read.variable?.reads.includes(read) && read.name === target.name;
        const routine = isRead ? methodAround(read) : undefined;
        return routine && this.writesBefore(name, routine, read)?.includes(write);
      });
  }

  #readersOfLocal(value: Expression): Expression[] | undefined {
    const call = constructOf(value.parent, "record") ? value.parent?.parent : value.parent;
    const render =
      call?.kind === "call" && RENDERS.includes(call.name) && renderAt(call, this.#pathOf(value));
    const [name] =
      [...(render ? render.locals : [])].find(([, given]) => given.value === value && !given.isList) ?? [];
    if (!render || name === undefined) return undefined;
    return this.#templatesOf(render).flatMap((file) => file.mentionsOf(name).filter(isBareCall));
  }

  #beforeTemplate(field: string, found: Set<Write>, file: FileIr, seen: Set<FileIr>): void {
    if (seen.has(file)) return;
    seen.add(file);
    const template = this.#templateOf(file) ?? "";
    const action = template.slice(template.lastIndexOf("/") + 1);
    const renders = this.#rendersOf(file);
    // A layout serves every action, so it has what the filters of them all leave.
    for (const controller of this.#controllersUsing(template))
      new ReachingWrites(field, found, this.others, controller).inFiltersOf("");
    const folder = folderAt(this.others.pathOf(file));
    for (const controller of action.startsWith("_") ? [] : this.#controllersFor(folder)) {
      const writes = new ReachingWrites(field, found, this.others, controller);
      const method = controller.method(action);
      // An action needs no method, but a view that has none and is rendered by name is taken to be no action's.
      if (method ? !writes.inRoutine(method) : renders.length === 0) writes.inFiltersOf(action);
    }
    for (const { call } of renders) {
      const routine = methodAround(call);
      const controller = routine && this.#controllerOf(routine);
      if (controller) this.#inController(field, found, controller, routine, call);
      else this.#inTemplate(field, found, call, seen);
    }
  }

  #inTemplate(field: string, found: Set<Write>, point: Expression, seen: Set<FileIr>): void {
    const file = this.others.irOf(point);
    if (this.#templateOf(file) === undefined) return;
    if (!new ReachingWrites(field, found, this.others).before(point, file.root))
      this.#beforeTemplate(field, found, file, seen);
  }

  /** From a point in an action, or in a method that actions call. */
  #inController(
    field: string,
    found: Set<Write>,
    controller: Controller,
    routine: Routine,
    point: Expression | undefined,
    seen = new Set<Routine>(),
  ): void {
    const writes = new ReachingWrites(field, found, this.others, controller);
    if (seen.has(routine) || (point && writes.before(point, routine))) return;
    seen.add(routine);
    const { name = "" } = routine;
    if (routine.isExposed) writes.inFiltersOf(name);
    for (const call of this.others.irOf(routine).mentionsOf(name)) {
      const caller = controller.calleeOf(call) === routine && methodAround(call);
      if (caller) this.#inController(field, found, controller, caller, call, seen);
    }
  }

  /** The calls that render a template. */
  readonly #rendersOf = memoized((file: FileIr): Render[] => {
    const template = this.#templateOf(file);
    if (template === undefined) return [];
    const keys = [KEYS.renderer(template), KEYS.controller(folderAt(this.others.pathOf(file)))];
    return [...new Set(keys.flatMap((key) => this.others.definersOf(key)))].flatMap((renderer) =>
      RENDERS.flatMap((name) => renderer.mentionsOf(name))
        .flatMap((call) => renderAt(call, this.others.pathOf(renderer)) ?? [])
        .filter((render) => render.templates.includes(template) && this.#templatesOf(render).includes(file)),
    );
  });

  /** One for each format. */
  #templatesOf({ templates }: Render): FileIr[] {
    for (const template of templates) {
      const files = this.others.definersOf(KEYS.template(template));
      if (files.length > 0) return files;
    }
    return [];
  }

  /** For a layout: the controller of its name, and those that ask for it. */
  #controllersUsing(template: string): Controller[] {
    if (!template.startsWith(LAYOUTS) || template.includes("/_")) return [];
    const asking = this.others.definersOf(KEYS.renderer(template)).flatMap(this.#controllersIn);
    return [...this.#controllersFor(template.slice(LAYOUTS.length)), ...asking];
  }

  #controllersFor(folder: string): Controller[] {
    return this.others.definersOf(KEYS.controller(folder)).flatMap(this.#controllersIn);
  }

  readonly #controllersIn = memoized((file: FileIr): Controller[] =>
    file.outline.routines.flatMap((body) => (body.kind === "class" && this.#controllerOf(body)) || []),
  );

  #controllerOf({ holder }: Routine): Controller | undefined {
    return holder && isController(holder, this.#pathOf(holder)) ? this.#controller(holder) : undefined;
  }

  readonly #controller = memoized(
    (own: ClassDefinition) =>
      new Controller(
        this.lineageOf(own).map(({ definition }) => definition),
        this.others,
      ),
  );

  #templateOf(file: FileIr): string | undefined {
    return templateAt(this.others.pathOf(file));
  }

  #pathOf(span: Span): string {
    return this.others.pathOf(this.others.irOf(span));
  }
}

function isBareCall(mention: Expression): boolean {
  return mention.kind === "name" ? !mention.variable : mention.kind === "call" && mention.form === "function";
}
