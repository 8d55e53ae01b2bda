/** How far a note has decayed. The numbers are stored, as `decay_level` in notes and in the ledger. A higher one is further on. */
export type Level = typeof ACTIVE | DecayedLevel;
export type DecayedLevel = typeof FLAGGED | typeof DISCONNECTED | typeof FOSSILIZED;

/** In use, and without any of Atropos's keys. */
export const ACTIVE = 0;
/** It has the decay keys, and nothing else has changed. */
export const FLAGGED = 1;
/** The links to it are severed. */
export const DISCONNECTED = 2;
/** Its text is in the archive. */
export const FOSSILIZED = 3;

/** The levels that an unused note passes through, in order. */
export const DECAYED_LEVELS = [FLAGGED, DISCONNECTED, FOSSILIZED] as const;
