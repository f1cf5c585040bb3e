import type { RubyVersion } from "../support/ruby";
import { type Offer, offersIn } from "./offers";
import { onDisk, outputsOf, type Program } from "./running";

/** `right` is the output that the author means. */
export interface Case extends Program {
  right: string;
}

export interface Trial<Given extends Case = Case> {
  given: Given;
  before: string;
  /** Each edit on offer, with what the program then prints. */
  edits: (Offer & { after: string; doesHarm: boolean })[];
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
      return { ...offer, after, doesHarm: !isOldOrRight(after, before, given.right) };
    });
    return { given, before, edits };
  });
}

function isOldOrRight(...outputs: [after: string, before: string, right: string]): boolean {
  const [after, ...allowed] = outputs.map((output) => output.split(/\s+/));
  const alike = allowed.filter(({ length }) => length === after!.length);
  return after!.every((word, index) => alike.some((words) => words[index] === word));
}

/** Each edit that does harm, in words. */
export function harmIn(trials: Trial[]): string[] {
  return trials.flatMap(({ given, before, edits }) =>
    edits
      .filter(({ doesHarm }) => doesHarm)
      .map(
        ({ title, result, after }) =>
          `${given.code}\n${title}\n${result}\nprints ${after}\nnot ${before}\nor ${given.right}`,
      ),
  );
}
