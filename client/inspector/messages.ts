/** What the inspector's page and the extension say to each other. */
import type { Steps } from "../../shared/protocol";

export interface Subject extends Steps {
  /** Tells the extension which subject a request to write is about. */
  id: number;
  languageId: string;
  /** Absent for a number from the debugger. */
  fileName?: string;
}

export type ToPage =
  | { type: "show"; subject: Subject }
  | { type: "pinned"; pinned: boolean }
  | { type: "notice"; text: string; isRefusal: boolean }
  | { type: "focus" };

export type FromPage =
  | { type: "ready" }
  | { type: "pin"; pinned: boolean }
  | { type: "copy"; text: string }
  | { type: "write"; id: number; step: number; bits: string };
