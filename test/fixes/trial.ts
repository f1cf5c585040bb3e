import type { RubyVersion } from "../support/ruby";
import { type Offer, offersIn } from "./offers";
import { onDisk, outputsOf, type Program } from "./running";

/** In `right`, a word that is right as it was printed before the edit. */
export const AS_BEFORE = "?";

/** `right` is the output that the author means. A word such as `0.00001|1.0e-05` allows either. */
export interface Case extends Program {
  right: string;
}

export interface Trial<Given extends Case = Case> {
  given: Given;
  before: string;
  /** Each edit on offer, with what the program then prints. */
  edits: (Offer & { after: string; doesHarm: boolean; isRight: boolean })[];
}

/** Applies every offered edit by itself, and runs each version. */
export async function tryFixes<Given extends Case>(
  cases: Given[],
  ruby?: RubyVersion,
): Promise<Trial<Given>[]> {
  const offers = new Map<Case, Offer[]>();
  const inProjects = cases.filter(({ files }) => files);
  await onDisk(inProjects, async (paths) => {
    for (const given of cases) {
      const found = await offersIn(paths[inProjects.indexOf(given)] ?? given.file, given.code);
      offers.set(
        given,
        found.filter(({ refusal }) => refusal === undefined),
      );
    }
  });
  const edited = new Map(
    cases.flatMap((given) => offers.get(given)!.map((offer) => [offer, { ...given, code: offer.result }])),
  );
  const outputs = await outputsOf([...cases, ...edited.values()], ruby);
  return cases.map((given) => {
    const before = outputs.get(given)!;
    const edits = offers.get(given)!.map((offer) => {
      const after = outputs.get(edited.get(offer)!)!;
      return { ...offer, after, ...judged(after, before, given.right) };
    });
    return { given, before, edits };
  });
}

function judged(...outputs: [after: string, before: string, right: string]) {
  const [after, before, right] = outputs.map((output) => output.split(/\s+/)) as [
    string[],
    string[],
    string[],
  ];
  const isOld = (index: number) => before.length === after.length && before[index] === after[index];
  const isRight = (index: number) =>
    right.length === after.length &&
    (right[index] === AS_BEFORE ? isOld(index) : right[index]!.split("|").includes(after[index]!));
  return {
    doesHarm: !after.every((_, index) => isOld(index) || isRight(index)),
    isRight: after.every((_, index) => isRight(index)),
  };
}

function described(trials: Trial[], isWanted: (edit: Trial["edits"][number]) => boolean): string[] {
  return trials.flatMap(({ given, before, edits }) =>
    edits
      .filter(isWanted)
      .map(
        ({ title, result, after }) =>
          `${given.code}\n${title}\n${result}\nprints ${after}\nnot ${before}\nor ${given.right}`,
      ),
  );
}

/** Each edit that does harm, in words. */
export function harmIn(trials: Trial[]): string[] {
  return described(trials, ({ doesHarm }) => doesHarm);
}

/** Each edit that leaves no warning on a program that still goes wrong. The shortest form says that the double is meant. */
export function falseCuresIn(trials: Trial[]): string[] {
  return described(
    trials,
    ({ endsWarnings, isRight, title }) =>
      endsWarnings && !isRight && !title.startsWith("Write the shortest form"),
  );
}
