import { shortKey } from '../markdown/sentences';

/** Numbers that are filed under keys. Each drawer is one text, which a checkpoint gives back far faster than lists. */
export class Drawers {
  private readonly drawers: Map<string, string>;

  constructor(stored: StoredDrawers = []) {
    this.drawers = new Map(stored);
  }

  file(key: string, number: number): void {
    const [drawer, label] = placeOf(key);
    this.drawers.set(drawer, `${this.drawers.get(drawer) ?? ''}${label}${number} `);
  }

  /** In the order of their filing. By chance, those of another key may be among them. */
  find(key: string): number[] {
    const [drawer, label] = placeOf(key);
    const text = this.drawers.get(drawer) ?? '';
    const numbers = new Set<number>();
    for (let at = 0; (at = text.indexOf(label, at)) >= 0;)
      numbers.add(Number(text.slice((at += label.length), text.indexOf(' ', at))));
    return [...numbers];
  }

  stored(): StoredDrawers {
    return [...this.drawers];
  }
}

export type StoredDrawers = Array<[drawer: string, text: string]>;

function placeOf(key: string): [drawer: string, label: string] {
  const short = shortKey(key);
  return [short.slice(0, 2), `${short.slice(2)}:`];
}
