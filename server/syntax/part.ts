import { Premise } from "../../shared/premises";

/** A premise about a document's text. It holds for as long as each new version is stamped on it. */
export class Lasting extends Premise {
  version = 0;
}

/** That a search finds what it found. `findsIn` outlives the parse, and so must not hold on to it. */
export class Search extends Lasting {
  hasFound: boolean | undefined;

  constructor(readonly findsIn: (text: string) => boolean) {
    super();
  }
}

/** A node as an edit sees it. A short one changes as a whole, and a long one is made of parts. */
export interface Part {
  start: number;
  end: number;
  type: string;
  fieldName: string | null | undefined;
  hasError: boolean;
  parts: Part[] | undefined;
  /** For one that has parts, the searches of it for tokens. */
  searches: Map<string, Search> | undefined;
  /** All of its text is as it was, under ancestors in the same roles. */
  text: Lasting;
  /** Its children have the roles that they had. */
  shape: Lasting;
  /** The same sibling comes before it. */
  place: Lasting;
}
