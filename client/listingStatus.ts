import { type Disposable, StatusBarAlignment, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { LISTING_CHANGED, type ListingChangedParams } from "../shared/protocol";

/** Says in the status bar that the workspace is being kept checked, and leads to the commands that change that. */
export function showListingStatus(client: BaseLanguageClient): Disposable[] {
  const item = window.createStatusBarItem("floatlens.listing", StatusBarAlignment.Left);
  item.name = "Float Lens Workspace Findings";
  item.command = {
    title: "Check, audit or clear",
    command: "workbench.action.quickOpen",
    arguments: [">Float Lens: Workspace"],
  };
  return [
    item,
    client.onNotification(LISTING_CHANGED, ({ listing }: ListingChangedParams) => {
      if (listing === null) return item.hide();
      item.text = `Float Lens: workspace ${listing}`;
      item.tooltip = `The Problems panel keeps the ${listing}'s findings up to date. Click to check, audit or clear.`;
      item.show();
    }),
    // A listing ends with its server.
    client.onDidChangeState(() => item.hide()),
  ];
}
