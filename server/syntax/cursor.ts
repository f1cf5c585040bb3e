import type { Tree as ParserTree, TreeCursor } from "web-tree-sitter";

type Getter = (tree: number) => number;

/** What the parser's WebAssembly module has, besides the interface that its package declares. */
export interface ParserModule {
  /** Gives the address at which a cursor's state is handed in and out. */
  _ts_init(): number;
  HEAP_DATA_VIEW: DataView;
  _ts_tree_cursor_goto_descendant_wasm(tree: number, index: number): void;
  _ts_tree_cursor_goto_first_child_wasm: Getter;
  _ts_tree_cursor_goto_next_sibling_wasm: Getter;
  _ts_tree_cursor_start_index_wasm: Getter;
  _ts_tree_cursor_end_index_wasm: Getter;
  _ts_tree_cursor_current_node_type_id_wasm: Getter;
  _ts_tree_cursor_current_field_id_wasm: Getter;
  _ts_tree_cursor_current_descendant_index_wasm: Getter;
}

const WORD_BYTES = 4;

/**
 * Reads nodes straight from the parser's module. Its own `TreeCursor` hands its state in and out around every call,
 * which takes three times as long as the calls do. This one does so once for all the children of a node.
 */
export class Cursor {
  readonly start: () => number;
  readonly end: () => number;
  readonly typeId: () => number;
  readonly fieldId: () => number;
  /** The node's place among all those of its tree. */
  readonly index: () => number;
  readonly #goTo: (index: number) => void;
  readonly #goDown: () => number;
  readonly #goOn: () => number;
  readonly #own: TreeCursor & { handles: number[] };
  readonly #stateAddress: number;
  /** Children are gathered here, since a list that is grown for each node takes more room than they do. */
  readonly #row: unknown[] = [];

  constructor(
    tree: ParserTree,
    private readonly module: ParserModule,
  ) {
    const { 0: address } = tree as ParserTree & { 0: number };
    this.start = module._ts_tree_cursor_start_index_wasm.bind(undefined, address);
    this.end = module._ts_tree_cursor_end_index_wasm.bind(undefined, address);
    this.typeId = module._ts_tree_cursor_current_node_type_id_wasm.bind(undefined, address);
    this.fieldId = module._ts_tree_cursor_current_field_id_wasm.bind(undefined, address);
    this.index = module._ts_tree_cursor_current_descendant_index_wasm.bind(undefined, address);
    this.#goTo = module._ts_tree_cursor_goto_descendant_wasm.bind(undefined, address);
    this.#goDown = module._ts_tree_cursor_goto_first_child_wasm.bind(undefined, address);
    this.#goOn = module._ts_tree_cursor_goto_next_sibling_wasm.bind(undefined, address);
    this.#stateAddress = module._ts_init();
    this.#own = tree.walk() as TreeCursor & { handles: number[] };
  }

  /** `read` may use the getters above, and nothing else of the parser. */
  root<Node>(read: () => Node): Node {
    this.#handIn();
    return read();
  }

  /** The same for each child of the node at `index`. */
  children<Node>(index: number, read: () => Node): Node[] {
    this.#handIn();
    try {
      this.#goTo(index);
      let count = 0;
      for (let found = this.#goDown(); found; found = this.#goOn()) this.#row[count++] = read();
      return this.#row.slice(0, count) as Node[];
    } finally {
      this.#takeBack();
    }
  }

  hasErrorAt(index: number): boolean {
    this.#own.gotoDescendant(index);
    return this.#own.currentNode.hasError;
  }

  delete(): void {
    this.#own.delete();
  }

  #handIn(): void {
    const [{ handles }, memory] = [this.#own, this.module.HEAP_DATA_VIEW];
    for (let word = 0; word < handles.length; word++)
      memory.setInt32(this.#stateAddress + word * WORD_BYTES, handles[word] ?? 0, true);
  }

  #takeBack(): void {
    const [{ handles }, memory] = [this.#own, this.module.HEAP_DATA_VIEW];
    for (let word = 0; word < handles.length; word++)
      handles[word] = memory.getInt32(this.#stateAddress + word * WORD_BYTES, true);
  }
}
