import { inEnglish, type Message } from '../base/messages';

/** The reason for a pick of Daily Recall as the ledger stores it: one English sentence, which every version can show. */
export function storedReason(merits: readonly Message[]): string {
  return inEnglish({ code: 'merit.summary', merits });
}

/**
 * Turns a stored reason back into a message, so that it can be shown in the person's language. It tries the numbers
 * and the quoted name of the sentence in each kind of merit, and takes the one or two merits that give that very
 * sentence. A sentence that no merits give, such as one from a newer version, is passed on as it is.
 */
export function readStoredReason(stored: string): Message {
  const numbers = new Set(stored.match(/\d+(?:,\d{3})*/g)?.map((digits) => Number(digits.replaceAll(',', ''))));
  const name = stored.slice(stored.indexOf('"') + 1, stored.lastIndexOf('"'));
  const possible = [...numbers.add(0)].flatMap((amount): Message[] => [
    { code: 'merit.open-tasks', tasks: amount },
    { code: 'merit.rested-idea', days: amount },
    { code: 'merit.linked', notes: amount },
    { code: 'merit.fossilized-soon', days: amount },
    { code: 'merit.idle', days: amount },
  ]);
  possible.push({ code: 'merit.like-recent-note', name });
  const present = possible.filter((merit) => stored.toLowerCase().includes(inEnglish(merit).toLowerCase()));
  const merits = present
    .flatMap((first) => [[first], ...present.map((second) => [first, second])])
    .find((candidate) => storedReason(candidate) === stored);
  return merits ? { code: 'merit.summary', merits } : { code: 'verbatim', text: stored };
}
