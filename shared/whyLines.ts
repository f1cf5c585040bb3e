import type { WhyEntry, WhyResult, WhyText } from "./protocol";

export interface WhyLine<Place> extends WhyText<Place> {
  indent: string;
}

/** Lays out an answer to Why, for a terminal or an editor. A line keeps its place only where that is another line. */
export function whyLines<Place>(
  { numbers, verdicts }: WhyResult<Place>,
  isElsewhere: (place: Place) => boolean,
): WhyLine<Place>[] {
  const line = (depth: number, { text, place }: WhyText<Place>): WhyLine<Place> => ({
    indent: "  ".repeat(depth),
    text,
    place: place && isElsewhere(place) ? place : undefined,
  });
  const entry = ({ code, place, lines, trail = [] }: WhyEntry<Place>): WhyLine<Place>[] => [
    line(1, { text: code, place }),
    ...lines.map((each) => line(2, each)),
    ...trail.map((step) => line(2, { ...step, text: `= ${step.text}` })),
  ];
  const section = (title: string, entries: WhyEntry<Place>[]): WhyLine<Place>[] => [
    line(0, { text: "" }),
    line(0, { text: title }),
    ...entries.flatMap(entry),
  ];
  if (numbers.length + verdicts.length === 0) return section("Float Lens sees no number on this line.", []);
  return [
    ...(verdicts.length > 0 ? section("What is reported", verdicts) : []),
    ...(numbers.length > 0 ? section("What is known", numbers) : []),
  ];
}
