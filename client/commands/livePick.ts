import { type QuickPickItem, window } from "vscode";
import { abridge, BadInput } from "../../shared/conversions/conversion";
import { inert, wrap } from "../markup";
import { copy } from "./clipboard";

export interface Row {
  /** VS Code moves a label that matches the input to the top, so results belong in `description`. */
  label: string;
  description: string;
  /** A second line. */
  detail?: string | undefined;
  /** What Enter copies. */
  result?: string | undefined;
}

export interface LivePickOptions {
  title: string;
  placeholder: string;
  value?: string | undefined;
  /** May throw `BadInput`, whose message is then shown in place of the rows. */
  rowsFor(input: string): Row[] | Promise<Row[]>;
}

/** About what fits beside a label in the list. */
const DESCRIPTION_LENGTH = 90;

export function asItem<T extends Row>(row: T): T & QuickPickItem {
  const description = inert(abridge(row.description, DESCRIPTION_LENGTH));
  return { ...row, label: inert(abridge(row.label, DESCRIPTION_LENGTH)), description, alwaysShow: true };
}

/** Rows that hold running text. */
export function textRows(text: string, result?: string): Row[] {
  return wrap(text, DESCRIPTION_LENGTH).map((description) => ({ label: "", description, result }));
}

/** A list of results that follows what is typed. Enter copies the chosen one. */
export function livePick({ title, placeholder, value = "", rowsFor }: LivePickOptions): Promise<void> {
  const pick = window.createQuickPick<Row & QuickPickItem>();
  Object.assign(pick, { title: inert(title), placeholder, value });

  async function itemsFor(input: string): Promise<(Row & QuickPickItem)[]> {
    try {
      return input.trim() === "" ? [] : (await rowsFor(input)).map(asItem);
    } catch (error) {
      const cause = textRows(error instanceof BadInput ? error.message : String(error)).map(asItem);
      return [{ label: "$(error) No result", description: "", alwaysShow: true }, ...cause];
    }
  }

  let shownFor: string | undefined;
  async function refresh(): Promise<void> {
    const input = pick.value;
    const items = await itemsFor(input);
    if (input !== pick.value) return;
    pick.items = items;
    shownFor = input;
  }

  return new Promise((resolve) => {
    pick.onDidChangeValue(refresh);
    pick.onDidAccept(async () => {
      const result = pick.selectedItems[0]?.result;
      // A row that is left from earlier input must not be copied.
      if (result === undefined || shownFor !== pick.value) return;
      await copy(result);
      pick.hide();
    });
    pick.onDidHide(() => {
      pick.dispose();
      resolve();
    });
    pick.show();
    void refresh();
  });
}
