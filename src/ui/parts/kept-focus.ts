import { useEffect, useRef } from 'preact/hooks';

export function controlsOf(row: Element): HTMLElement[] {
  return [...row.querySelectorAll<HTMLElement>('button, input')];
}

/** An action often takes its own row or button away. The focus then goes to what now stands there, and not to the page. */
export function useKeptFocus(list: { current: HTMLElement | null }, rows: unknown): void {
  const place = useRef<{ row: number; control: number }>(undefined);

  useEffect(() => {
    const { current: element } = list;
    const remember = ({ target }: Event): void => {
      const focused = target as HTMLElement;
      const row = element?.contains(focused) ? focused.closest('[role="listitem"]') : undefined;
      if (row)
        place.current = { row: Number(row.getAttribute('aria-posinset')), control: controlsOf(row).indexOf(focused) };
      else if (element?.closest('.atropos-view')?.contains(focused)) place.current ??= { row: 0, control: 0 };
      else if (!focused.closest('.atropos-dialog')) place.current = undefined;
    };
    for (const type of ['focusin', 'pointerdown']) element?.ownerDocument.addEventListener(type, remember);
    return () =>
      ['focusin', 'pointerdown'].forEach((type) => element?.ownerDocument.removeEventListener(type, remember));
  }, []);

  useEffect(() => {
    const [element, wanted] = [list.current, place.current];
    if (!element || !wanted || element.ownerDocument.activeElement !== element.ownerDocument.body) return;
    const shown = [...element.querySelectorAll('[role="listitem"]')].filter((row) => controlsOf(row).length > 0);
    const row =
      shown.find((candidate) => Number(candidate.getAttribute('aria-posinset')) >= wanted.row) ?? shown.at(-1);
    const controls = row ? controlsOf(row) : [];
    (controls[wanted.control] ?? controls.at(-1))?.focus({ preventScroll: true });
  }, [rows]);
}
