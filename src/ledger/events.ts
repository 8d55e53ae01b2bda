import * as z from 'zod/mini';
import { ACTIVE, DECAYED_LEVELS } from '../markdown/levels';

const text = z.string();
const number = z.number();
const level = z.literal([ACTIVE, ...DECAYED_LEVELS]);
const maybe = z.optional;
const edit = z.object({ at: number, remove: text, insert: text });

/** First sight can only estimate the last use. Everything else is use that was seen. */
export const ESTIMATES = ['marks', 'property', 'modified', 'commit', 'new'] as const;
export const USES = [
  'open',
  'edit',
  'link',
  'revive',
  'revisit',
  'agent',
  'keys',
  'start',
  'return',
  'embed',
  'other',
] as const;

const cut = z.object({
  target: text,
  link: text,
  words: text,
  at: number,
  before: maybe(text),
  after: maybe(text),
  rival: maybe(number),
  property: maybe(text),
  of: maybe(number),
  sentence: maybe(text),
  into: maybe(number),
  around: maybe(text),
  bare: maybe(z.boolean()),
  twin: maybe(z.boolean()),
});

/** What undo needs to take one write back, beyond the levels. */
const inverse = z.object({
  marks: maybe(z.object({ level, since: maybe(text), severedOn: maybe(text) })),
  /** The marks' lines as they stood. */
  spliced: maybe(z.array(edit)),
  /** The targets whose links this write severed and restored. */
  severed: maybe(z.array(text)),
  restored: maybe(z.array(text)),
  /** For a fossil: whether its stub had been set aside. */
  wasAside: maybe(z.boolean()),
  /** For a fossil that came back: its stub, and the way from the restored text to the original. */
  fossil: maybe(z.object({ original: text, stub: text, print: text, edit, idleSince: number, said: maybe(text) })),
});

/** Git keeps a note's words from its commits. Where it could not do so for the original, the note stays home. */
const privacy = z.object({ by: z.enum(['ignored', 'encrypted']), staysHome: z.boolean() });

export const eventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('survey'), unaccounted: maybe(z.array(text)) }),
  z.object({
    type: z.literal('seen'),
    id: text,
    path: text,
    print: text,
    shape: maybe(text),
    gist: maybe(text),
    sample: maybe(text),
    places: maybe(text),
    links: maybe(text),
    basis: maybe(text),
    /** Text came into it by a stub or the archive, and has yet to be searched for cuts. */
    unsearched: maybe(z.boolean()),
  }),
  z.object({ type: z.literal('use'), id: text, when: number, how: z.enum([...ESTIMATES, ...USES]), by: maybe(text) }),
  z.object({
    type: z.literal('move'),
    id: text,
    from: text,
    to: text,
    /** It is probably the same note, which is not enough to rewrite a link. */
    weak: maybe(z.boolean()),
    /** The note that had the path is another one. */
    displaces: maybe(z.boolean()),
  }),
  z.object({ type: z.literal('privacy'), id: text, privacy: maybe(privacy) }),
  /** One change linked so many decayed notes that it was use of none. */
  z.object({ type: z.literal('flood'), id: text, targets: z.array(text) }),
  z.object({ type: z.literal('gone'), id: text }),
  z.object({ type: z.literal('snooze'), id: text, until: number }),
  z.object({
    type: z.literal('level'),
    id: text,
    from: level,
    to: level,
    mtime: number,
    emptyBlock: maybe(z.boolean()),
    /** The `decay_since` that the note has afterwards. */
    since: maybe(text),
    cycle: maybe(text),
    severed: maybe(number),
    restored: maybe(number),
    inverse: maybe(inverse),
  }),
  z.object({
    type: z.literal('cuts'),
    id: text,
    set: text,
    replaces: z.array(text),
    body: text,
    mtime: number,
    legacyEncoding: maybe(z.boolean()),
    cuts: z.array(cut),
    /** The keys of cuts that were found here, in text that came from elsewhere. */
    arrived: maybe(z.array(text)),
    /** The keys of cuts that end because their words have left, and not because the link returned. */
    missed: maybe(z.array(text)),
  }),
  z.object({ type: z.literal('unlinked'), cuts: z.array(text) }),
  z.object({
    type: z.literal('fossil'),
    id: text,
    original: text,
    hash: text,
    idleSince: number,
    /** A digest of the original's words, and a short mark for each word of the stub's sentence. */
    wording: maybe(text),
    said: maybe(text),
    /** A key for each property that the stub was given from the note. */
    copied: maybe(text),
  }),
  z.object({ type: z.literal('summary'), original: text, said: text }),
  /** The fossil has no file in its place, and this is its stub. Without `stub`, that is back. */
  z.object({ type: z.literal('aside'), original: text, stub: maybe(text) }),
  /** Its stub was overwritten, and a cycle has said so. */
  z.object({ type: z.literal('overwritten'), original: text }),
  z.object({ type: z.literal('unfossil'), original: text }),
  /** A person started the clock at this pace, and needs no asking while cycles keep to it. */
  z.object({ type: z.literal('start'), pace: number }),
  z.object({ type: z.literal('cycle'), cycle: text, snapshot: maybe(text) }),
  z.object({ type: z.literal('recall'), day: text, picks: z.array(z.object({ id: text, reason: text })) }),
  z.object({ type: z.literal('let-fade'), id: text }),
  z.object({ type: z.literal('resembled'), id: text, fossil: text }),
  z.object({ type: z.literal('past'), id: text, life: text }),
  z.object({ type: z.literal('compaction'), before: number }),
  z.object({ type: z.literal('undo'), cycle: text, done: z.boolean() }),
]);

export type LedgerEvent = z.infer<typeof eventSchema>;
export type EventOf<Type extends LedgerEvent['type']> = Extract<LedgerEvent, { type: Type }>;
export type Privacy = z.infer<typeof privacy>;
export type Inverse = z.infer<typeof inverse>;
export type Evidence = EventOf<'use'>['how'];

/** When and where an event was recorded. `clock` orders events without trusting any device's time. */
export interface Origin {
  device: string;
  clock: number;
  at: number;
}

export type Recorded<Type extends LedgerEvent['type']> = EventOf<Type> & { origin: Origin };

export function isEstimate(how: Evidence): boolean {
  return (ESTIMATES as readonly string[]).includes(how);
}

/** Starting the clock is nobody's use of a note. */
export function isRealUse(kind: string): boolean {
  return kind !== 'start' && (USES as readonly string[]).includes(kind);
}
