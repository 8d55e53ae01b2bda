/**
 * A request to `atropos serve` that has this header gets each message as data, and not in English.
 * The page sends it, because it words messages in the browser.
 */
export const MESSAGES_HEADER = 'x-atropos-messages';
