/**
 * What a function of the language does with records, lists, promises and callbacks, where that is no arithmetic. Its
 * first operand is its receiver, unless that only owns the function, as `Object` does.
 */
export type Transfer =
  | "gives its operand"
  | "gives its block"
  /** It gives what its callback makes of its operand. */
  | "pipes"
  /** It gives its operand, after its callback has had it. */
  | "taps"
  /** It gives its operand, or what its callback gives. */
  | "recovers"
  /** It gives what its callback calls its own first argument with. */
  | "resolves"
  | "merges"
  | "merges in place"
  | "sets"
  | "adds"
  /** From keywords or another record, or with a default for every key. */
  | "makes a record"
  | "makes a record of pairs"
  | "lists its values"
  | "lists its pairs"
  | "maps its values"
  | "maps in place"
  | "maps and flattens"
  /** Its callback gets each element and its second operand, which it gives. */
  | "fills its operand"
  | "calls its receiver"
  | "binds"
  /** It calls the method that its first argument names. */
  | "sends"
  | "names a method"
  /** It gives what its callback gives. */
  | "runs its callback"
  /** Its callback runs later, and its other operands say only when. */
  | "calls back"
  /** At some later time, it merges a record into its receiver, or what a callback makes of that receiver. */
  | "merges later"
  /** It keeps its second operand in the field that its first names, as in "order.total". */
  | "fills a field"
  /** It puts its last argument on a page, with all its digits. */
  | "shows"
  | "styles"
  /** It is an object whose members are a page's styles. */
  | "holds styles"
  /** It changes none of the objects that it is given. */
  | "only reads";
