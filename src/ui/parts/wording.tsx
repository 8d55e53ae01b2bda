import { say, type Message } from '../../base/messages';

/** The words of a message that may be absent, or no words. */
export function sayIf(message: Message | undefined): string {
  return message ? say(message) : '';
}
