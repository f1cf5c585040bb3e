// The code anywhere in a project that may read a field or call a getter, as far as its name tells.
import { LIMITS } from "../../../shared/limits";
import { mentionsKey } from "../../syntax/dependencies";
import { type Expression, type Supply, wordOf, writeTo } from "../../syntax/expression";
import type { FileIr } from "../../syntax/fileIr";
import { amountsNamedIn } from "../evidence/names";
import type { Graph } from "./graph/model";
import { isTestFile } from "./subject";

const keyOf = (name: string): string => `spells ${name}`;

/** For a file's summary. The keys only say where to look. */
export function readerKeysIn(path: string, text: string): string[] {
  return isTestFile(path) ? [] : amountsNamedIn(text).map(keyOf);
}

/** A name that many files spell belongs to many fields, so only the file at hand is then asked. */
export function readsByName(name: string, graph: Graph): Expression[] {
  const { program, file } = graph.subject;
  graph.askedFromOutside.add(mentionsKey(name));
  const files = program.filesWith(keyOf(name));
  const reads = (files.length > 0 ? files : [file.ir]).flatMap((ir) => [
    ...memberReads(name, ir),
    ...destructuredReads(name, ir),
  ]);
  return reads.length > LIMITS.reads ? [] : reads;
}

/** `order.total`, `order[:total]`, `@total`, and Ruby's bare `total`. */
function memberReads(name: string, ir: FileIr): Expression[] {
  const readAt = (mention: Expression): Expression | undefined => {
    if (wordOf(mention) === undefined) return mention;
    return mention.parent?.kind === "call" && mention.parent.form === "index" ? mention.parent : undefined;
  };
  return ir
    .mentionsOf(name)
    .flatMap((mention) => readAt(mention) ?? [])
    .filter((read) => !writeTo(read) && (read.kind !== "name" || read.variable?.kind !== "local"));
}

/** The reads of `total` after `const { total } = order`. */
function destructuredReads(name: string, ir: FileIr): Expression[] {
  const takesKey = (supply: Supply): boolean =>
    supply.kind === "member" ? supply.key === name : "of" in supply && takesKey(supply.of);
  return [ir.outline, ...ir.lowerMentioners(name)]
    .filter(({ keys }) => keys.includes(name))
    .flatMap(({ expressions }) => expressions)
    .filter(
      (read) =>
        read.kind === "name" &&
        !writeTo(read) &&
        read.variable?.writes.some(({ supply }) => takesKey(supply)),
    );
}
