import type { VNode } from 'preact';
import { say, type Message } from '../../base/messages';
import { markedParts } from '../../locales/marks';

/** The words of a message that may be absent, or no words. */
export function sayIf(message: Message | undefined): string {
  return message ? say(message) : '';
}

/** Puts whole sentences one after another, and leaves out those that are absent. */
export function sentences(...all: Array<string | false | undefined>): string {
  return all.filter(Boolean).join(' ');
}

/** Shows an entry of the catalogue, with each part that it has `marked` in the element that `mark` gives. */
export function Marked({ text, mark }: { text: string; mark: (part: string) => VNode }): VNode {
  return <>{markedParts(text).map(({ words, isMarked }) => (isMarked ? mark(words) : words))}</>;
}
