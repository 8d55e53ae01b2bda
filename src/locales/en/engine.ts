import type { Said } from '../grammar';

/** What the engine says of its own work, and of the files that it reads and writes. */
export const engine = {
  /** The words of another program, such as the system or Git, which no catalogue can translate. */
  verbatim: ({ text }: { text: string }) => text,
  'cycle.only-excerpts': ({ problem }: { problem: Said }) =>
    `Some fossils got an excerpt, and can be summarized later. ${problem}`,
};
