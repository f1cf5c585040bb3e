/** Computes on the first call, and gives that result ever after. */
export function once<Result>(compute: () => Result): () => Result {
  let done: { result: Result } | undefined;
  return () => (done ??= { result: compute() }).result;
}

/** Computes once for each key, and keeps the results until there are `most` of them. */
export function memoized<Key, Result>(compute: (key: Key) => Result, most = Infinity): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const earlier = results.get(key);
    if (earlier !== undefined || results.has(key)) return earlier as Result;
    const result = compute(key);
    if (results.size >= most) results.clear();
    results.set(key, result);
    return result;
  };
}
