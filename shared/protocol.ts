/** What the extension and the server say to each other beyond standard LSP. */

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Copyable {
  /** As in "Copy exact value". */
  label: string;
  text: string;
}

/** Extra fields on a hover. The extension turns them into links; other editors ignore them. */
export interface HoverExtras {
  floatlens?: { copy: Copyable[]; inspectable: boolean };
}

export const LITERALS_AT = "floatlens/literalsAt";

export interface LiteralsAtParams {
  uri: string;
  positions: Position[];
}

/** For each position, the literal there with its sign, or `null`. */
export type LiteralsAtResult = (Range | null)[];

export const PLACE_NUMBERS = "floatlens/placeNumbers";

export interface Replacement {
  range: Range;
  /**
   * - `literal`: `text` is one literal, perhaps signed.
   * - `expression`: `text` is any other source code, such as `Rational(1, 3)` or `1 / 3`.
   * - `decimal`: `text` is a decimal's digits, to be wrapped in the language's decimal class.
   */
  kind: "literal" | "expression" | "decimal";
  text: string;
}

/** Asks for edits that put new numbers in place: with brackets and imports where they are needed. */
export interface PlaceNumbersParams {
  uri: string;
  replacements: Replacement[];
}

export interface VersionedEdits {
  version: number;
  edits: { range: Range; newText: string }[];
}

/**
 * `refusal` says why the result would not be valid there. Where only its uses cannot follow an exact type, `alone` puts
 * in the numbers by themselves. `notes` are for the user, such as "install decimal.js".
 */
export type PlaceNumbersResult =
  | (VersionedEdits & { notes?: string[] })
  | { refusal: string; alone?: VersionedEdits | undefined };

export const EVALUATE = "floatlens/evaluate";

export interface EvaluateParams {
  /** An editor language id, such as "ruby" or "typescript". */
  languageId: string;
  expression: string;
}

export interface EvaluateResult {
  /** The result as the language shows it, or `null` where it is not known or it raises. */
  value: string | null;
  /** What a hover would say, as plain text; or why there is no result. */
  explanation: string;
}

export const INSPECT = "floatlens/inspect";

export interface InspectParams {
  uri: string;
  position: Position;
}

/** A double, with the exact number that it stands for. */
export interface InspectedNumber {
  /** Sixteen hex digits. */
  bits: string;
  /** A decimal or `numerator/denominator`: what is written, or for a computed value the result on paper. */
  meant?: string | undefined;
  computed?: boolean | undefined;
}

/** One literal or operation of a constant expression. */
export interface Step {
  source: string;
  /** The result as the language shows it, or what it raises. */
  computed: string;
  /** The result with nothing left out, where it is known to the last digit. */
  copyable?: string | undefined;
  paper?: string | undefined;
  /** Computed less paper, in words. */
  error?: { amount: string; ulps?: string | undefined } | undefined;
  /** It is the first step whose result is not as near to the one on paper as its type allows. */
  parts: boolean;
  /** A sentence that must be shown with the value. */
  note?: string | undefined;
  /** Absent where the result is no double, or its last digits depend on the platform. */
  number?: InspectedNumber | undefined;
  /** Present for a float literal, which can be written over. */
  literal?: Range | undefined;
}

export interface Steps {
  /** In the order in which they are computed. */
  steps: Step[];
  /** The index of the step to show first. It has a `number`. */
  chosen: number;
  /** How many steps of a long expression are not listed. */
  omitted: number;
}

export type InspectResult = (Steps & { version: number }) | null;

/** From the server, to a client that sets `experimental.floatlensReadText`: a file's text, or `null`. */
export const READ_TEXT = "floatlens/readText";

export interface ReadTextParams {
  uri: string;
}

/** From the server to the same clients, with `ReadTextParams`: what a folder of the workspace holds, but for links. */
export const LIST_FOLDER = "floatlens/listFolder";

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

/** From a client that sets `experimental.floatlensShownDocuments`, whenever the open documents in view change. */
export const SHOWN_DOCUMENTS = "floatlens/shownDocuments";

export interface ShownDocumentsParams {
  uris: string[];
}

/** Has the server publish the diagnostics of the workspace's files, and keep them up to date. */
export const CHECK_WORKSPACE = "floatlens/checkWorkspace";

export interface CheckWorkspaceParams {
  audit: boolean;
  /** Gets a `CheckProgress` through `$/progress`. */
  progressToken?: string;
}

export interface CheckProgress {
  checked: number;
  total: number;
}

export interface CheckSummary {
  files: number;
  findings: number;
  /** The request was cancelled. The files that it had reached stay listed. */
  wasStopped: boolean;
}

/** `null` where it was cleared, or a later check has taken over. */
export type CheckWorkspaceResult = CheckSummary | null;

/** Ends what `CHECK_WORKSPACE` began. */
export const CLEAR_WORKSPACE = "floatlens/clearWorkspace";

/** From the server, when a listing of the workspace begins or ends. */
export const LISTING_CHANGED = "floatlens/listingChanged";

export interface ListingChangedParams {
  listing: "check" | "audit" | null;
}

/** Gives the URIs of the files under a folder that can be checked. */
export const LIST_SOURCES = "floatlens/listSources";

export interface ListSourcesParams {
  folder: string;
}

/** Gives the diagnostics of a file that need not be open, once. */
export const CHECK_SOURCE = "floatlens/checkSource";

export interface CheckSourceParams {
  uri: string;
  audit: boolean;
}

/** Gives what is known of the numbers on the line of a position, or `null` for a document that is not checked. */
export const WHY = "floatlens/why";

export interface WhyParams {
  uri: string;
  position: Position;
}

export interface Location {
  uri: string;
  range: Range;
}

/** A sentence, and the code that shows it. */
export interface WhyText<Place = Location> {
  text: string;
  place?: Place | undefined;
}

export interface WhyEntry<Place = Location> {
  code: string;
  place: Place;
  lines: WhyText<Place>[];
  trail?: WhyText<Place>[];
}

export interface WhyResult<Place = Location> {
  /** What is known of each number. */
  numbers: WhyEntry<Place>[];
  /** Why each operation is or is not reported. */
  verdicts: WhyEntry<Place>[];
}

/** From the server, to a client that sets `experimental.floatlensOpensScripts`: text to open as a new document. */
export const OPEN_SCRIPT = "floatlens/openScript";

export interface OpenScriptParams {
  language: string;
  text: string;
}

/** Gives the edits that fix a rule's findings in the whole workspace, and applies none. It can be cancelled. */
export const FIX_WORKSPACE = "floatlens/fixWorkspace";

export interface FixWorkspaceParams {
  /** By default, all. */
  rule?: string | undefined;
  /** Whether to fix what the baseline has accepted, too. */
  withBaseline?: boolean | undefined;
  /** Gets a `CheckProgress` through `$/progress`. */
  progressToken?: string;
}

/** `null` where it was cancelled. `inBaseline` counts the findings that were left for being there. */
export type FixWorkspaceResult = { files: FixedFile[]; inBaseline: number } | null;

/** What a preview calls such edits. */
export const FIXES_LABEL = "Float Lens fixes, which change results";

export interface FixedFile {
  uri: string;
  /** The text that the edits are for. */
  text: string;
  edits: VersionedEdits["edits"];
  /** The rule of each finding that they fix. */
  rules: string[];
}

/** From the server in a Worker: the bytes of one of the extension's `.wasm` files. */
export const READ_WASM = "floatlens/readWasm";

export interface ReadWasmParams {
  fileName: string;
}
