/** What the engine says of its own work, and of the files that it reads and writes. */
export const engine = {
  /** The words of another program, such as the system or Git, which no catalogue can translate. */
  verbatim: ({ text }: { text: string }) => text,
};
