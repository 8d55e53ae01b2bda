/**
 * A pure function that remembers its answers, and forgets them all once it holds `most`.
 * A key that is a slice keeps its whole source in memory until then, unless `copy` detaches it.
 */
export function memoized<Key, Value>(
  most: number,
  compute: (key: Key) => Value,
  copy = (key: Key): Key => key,
): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (asked) => {
    const known = answers.get(asked);
    if (known !== undefined) return known;
    const key = copy(asked);
    const answer = compute(key);
    if (answers.size >= most) answers.clear();
    answers.set(key, answer);
    return answer;
  };
}

/** A pure function that remembers its last answer, for texts so long that comparing is far cheaper than looking up. */
export function withLastAnswer<Value>(compute: (text: string) => Value): (text: string) => Value {
  let last: { text: string; answer: Value } | undefined;
  return (text) => (last?.text === text ? last : (last = { text, answer: compute(text) })).answer;
}
