import {
  type Disposable,
  type Position,
  type TextDocument,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { fromBits } from "../../shared/numbers/binary64";
import { copy } from "../commands/clipboard";
import { pageHtml } from "./html";
import type { FromPage, Subject, ToPage } from "./messages";
import { Source } from "./source";

/** A held arrow key asks the server once, after this pause. */
const FOLLOW_PAUSE_MILLISECONDS = 60;

/** The extension's side of an open inspector. */
export class InspectorPanel {
  #shown: { source?: Source; subject: Subject } | undefined;
  #pinned = false;
  #ready = false;
  #wantsFocus = false;
  #latestLook = 0;
  /** The text editor that was last active. None is while the page has the keyboard. */
  #editor = window.activeTextEditor;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly panel: WebviewPanel,
    private readonly client: BaseLanguageClient,
    extensionUri: Uri,
  ) {
    const { webview } = panel;
    const dist = Uri.joinPath(extensionUri, "dist");
    const asset = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    const subscriptions: Disposable[] = [
      webview.onDidReceiveMessage((message: FromPage) => this.#receive(message)),
      // Coming back from the page is no move of the cursor.
      window.onDidChangeActiveTextEditor(
        (editor) => editor && editor !== this.#editor && this.followCursor(),
      ),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === window.activeTextEditor) this.followCursor();
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.#shown?.source?.document) this.#shown.source.follow(contentChanges);
        if (document === window.activeTextEditor?.document && contentChanges.length > 0) this.followCursor();
      }),
    ];
    panel.onDidDispose(() => {
      this.#ready = false;
      clearTimeout(this.#timer);
      for (const subscription of subscriptions) subscription.dispose();
    });
    panel.iconPath = Uri.joinPath(extensionUri, "docs/images/icon.png");
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageHtml(asset("inspector.js"), asset("inspector.css"));
  }

  /** Shows the number at a position, and tells whether there is one. The last one stays where there is not. */
  async look(document: TextDocument, position: Position, { afresh = true } = {}): Promise<boolean> {
    clearTimeout(this.#timer);
    const look = ++this.#latestLook;
    const source = await Source.at(this.client, document, position);
    if (!source || look !== this.#latestLook) return source !== undefined;
    const last = this.#shown;
    // Moving within a number must not undo the bits that were flipped.
    if (!afresh && last?.source?.document === document && isSame(last.source, source)) {
      last.source = source;
      return true;
    }
    const fileName = document.uri.path.replace(/.*\//, "");
    const subject = { ...source.steps, id: look, languageId: document.languageId, fileName };
    this.#shown = { source, subject };
    this.#send({ type: "show", subject });
    return true;
  }

  /** Shows a number that stands in no document. */
  show(number: Omit<Subject, "id">): void {
    clearTimeout(this.#timer);
    this.#shown = { subject: { ...number, id: ++this.#latestLook } };
    this.#send({ type: "show", subject: this.#shown.subject });
  }

  followCursor(): void {
    const editor = (this.#editor = window.activeTextEditor ?? this.#editor);
    if (this.#pinned || !editor || editor.document.uri.scheme === "output") return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // The server may be starting again; the next move of the cursor will ask it.
      this.look(editor.document, editor.selection.start, { afresh: false }).catch(() => undefined);
    }, FOLLOW_PAUSE_MILLISECONDS);
  }

  /** Moves the keyboard to the page's box for a number. */
  focus(): void {
    this.panel.reveal(undefined, false);
    this.#wantsFocus = !this.#ready;
    this.#send({ type: "focus" });
  }

  async #receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready":
        // The page loads again whenever it moves to another window.
        this.#ready = true;
        this.#send({ type: "pinned", pinned: this.#pinned });
        if (this.#shown) this.#send({ type: "show", subject: this.#shown.subject });
        if (this.#wantsFocus) this.focus();
        return;
      case "pin":
        this.#pinned = message.pinned;
        this.#send({ type: "pinned", pinned: this.#pinned });
        return this.followCursor();
      case "copy":
        return copy(message.text);
      case "write":
        return this.#write(message).catch((error: unknown) => this.#refuse(`Nothing was written. ${error}`));
    }
  }

  async #write({ id, step, bits }: FromPage & { type: "write" }): Promise<void> {
    const { source, subject } = this.#shown ?? {};
    if (!source || subject?.id !== id)
      return this.#refuse("The cursor has moved on, so nothing was written.");
    const result = await source.write(step, fromBits(BigInt(`0x${bits}`)));
    if (typeof result === "string") return this.#refuse(result);
    await this.look(source.document, result);
    this.#send({ type: "notice", text: "Written to the file.", isRefusal: false });
  }

  #refuse(text: string): void {
    this.#send({ type: "notice", text, isRefusal: true });
  }

  #send(message: ToPage): void {
    if (this.#ready) void this.panel.webview.postMessage(message);
  }
}

function isSame(a: Source, b: Source): boolean {
  return JSON.stringify(a.steps) === JSON.stringify(b.steps);
}
