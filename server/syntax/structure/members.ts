import { append } from "../../../shared/append";
import { once } from "../../../shared/once";
import type { Tree } from "../tree";
import type { TreeNode } from "../treeNode";
import type { Slot } from "./reader";

/** Whose member a node names: one class, or one object as its path is spelled. */
export interface Owner {
  key: string;
  scope: TreeNode;
  reach: Slot["reach"];
}

/** One mention of a member in the file. */
export interface Mention {
  node: TreeNode;
  owner: Owner;
  isTarget: boolean;
}

/** A word before `=`, `+=` and their kin, perhaps as a key in brackets. Looking back from the `=` is ten times as fast. */
const ASSIGNED = /=(?![=~>])(?<=([\w$]+)(?:["']?\])?[ \t]*(?:[-+*/%]|\*\*|\|\||\?\?)?=)/g;

/** False where no assignment in the file can be to a member of this name, which spares the search. */
export function isEverAssigned(name: string, tree: Tree): boolean {
  return tree.hasKey(ASSIGNED, name);
}

/** The slot of one owner's member. `mentionAt` says what a token with the member's name is. */
export function memberSlot(
  name: string,
  owner: Owner,
  mentionAt: (token: TreeNode) => Mention | undefined,
  tree: Tree,
): Slot {
  const byOwner = owner.scope.memo(`members ${name}`, () => {
    const mentions = new Map<string, Mention[]>();
    for (const token of tree.words(name, owner.scope)) {
      const mention = mentionAt(token);
      if (mention) append(mentions, mention.owner.key, mention);
    }
    return mentions;
  });
  return tree.memo(`member ${name} ${owner.key}`, () => {
    const nodes = (isTarget: boolean): TreeNode[] =>
      byOwner.get(owner.key)?.flatMap((mention) => (mention.isTarget === isTarget ? mention.node : [])) ?? [];
    return {
      name,
      scope: owner.scope,
      reach: owner.reach,
      targets: nodes(true),
      reads: once(() => nodes(false)),
    };
  });
}
