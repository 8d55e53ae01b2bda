/** The first index at which a test holds that, once true, stays true. The length if there is none. */
export function firstWhere<Item>(items: ArrayLike<Item>, holds: (item: Item) => boolean): number {
  let first = 0;
  for (let beyond = items.length; first < beyond;) {
    const middle = (first + beyond) >> 1;
    if (holds(items[middle] as Item)) beyond = middle;
    else first = middle + 1;
  }
  return first;
}
