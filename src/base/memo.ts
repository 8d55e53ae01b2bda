/**
 * A pure function that remembers its answers, and forgets them all once it holds `most`.
 * A key that is a slice keeps its whole source in memory until then.
 */
export function memoized<Key, Value>(most: number, compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined) return known;
    const answer = compute(key);
    if (answers.size >= most) answers.clear();
    answers.set(key, answer);
    return answer;
  };
}
