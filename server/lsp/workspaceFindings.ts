import type { CancellationToken } from "vscode-languageserver";
import {
  type CheckProgress,
  type CheckWorkspaceResult,
  LISTING_CHANGED,
  type ListingChangedParams,
} from "../../shared/protocol";
import { Listing, type ListingMeans } from "./listing";

/** Begins and ends the workspace's one listing, and hands it each file that leaves the user's view. */
export class WorkspaceFindings {
  #listing: Listing | undefined;

  constructor(private readonly means: ListingMeans) {
    const { workspace, shown, publisher } = means;
    workspace.isAudited = (uri) => this.#listing?.isAudit === true && this.#listing.covers(uri);
    shown.onChange((uri) => {
      if (shown.documentOf(uri) !== undefined) return;
      // The document's entries stay until the listing's replace them, so the file never drops out of the list.
      if (this.#listing?.covers(uri)) this.#listing.takeOver(uri);
      else publisher.withdraw(uri);
    });
  }

  get listing(): Listing | undefined {
    return this.#listing;
  }

  async check(
    isAudit: boolean,
    onProgress: (progress: CheckProgress) => void,
    token: CancellationToken,
  ): Promise<CheckWorkspaceResult> {
    // Asking again is how a user gets past a change that no watcher reported.
    this.means.workspace.projects.forget();
    const listing = new Listing(this.means, isAudit, this.#listing);
    this.#replace(listing);
    const finished = listing.start(onProgress);
    if (token.isCancellationRequested) listing.stop();
    token.onCancellationRequested(() => listing.stop());
    let isVoid = true;
    try {
      const summary = await finished;
      isVoid = summary?.wasStopped === true && summary.files === 0;
      return summary;
    } finally {
      if (isVoid && this.#listing === listing) this.clear();
    }
  }

  clear(): void {
    this.#listing?.clear();
    this.#replace(undefined);
  }

  #replace(listing: Listing | undefined): void {
    this.#listing = listing;
    this.means.diagnostics.renewAll();
    const params: ListingChangedParams = { listing: listing ? (listing.isAudit ? "audit" : "check") : null };
    void this.means.workspace.connection.sendNotification(LISTING_CHANGED, params);
  }
}
