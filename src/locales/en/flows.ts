import type { Said } from '../grammar';
import { count } from './grammar';

/** The notes that an action was about: how many, and the name of the first. */
export interface NamedNotes {
  notes: number;
  name: string;
}

/** One note by its name, or several by their number. */
function nameOrCount({ notes, name }: NamedNotes): string {
  return notes === 1 ? `"${name}"` : count(notes, 'note');
}

/** The titles, questions and notices around an action, such as running a cycle or reviving a note. */
export const flows = {
  'left-alone.details': 'Details',
  'left-alone.copy': 'Copy the whole list',
  'left-alone.one': ({ name, reason }: { name: string; reason: Said }) => `In "${name}": ${reason}.`,
  'left-alone.several': ({ things }: { things: number }) => `${count(things, 'thing')} had to be left alone.`,
  'left-alone.line': ({ path, reason }: { path: string; reason: Said }) => `${path}: ${reason}.`,

  'cycle-flow.revive-all-title': 'Bring everything back?',
  'cycle-flow.clock-started':
    'The clock has started. Purgatory shows each note before it is disconnected or fossilized.',
  'cycle-flow.first-run-title': 'Let this vault forget',
  'cycle-flow.preview-title': 'Preview decay cycle',
  'cycle-flow.running': 'Running a decay cycle',
  'cycle-flow.no-change': 'No note was changed',
  'cycle-flow.waiting': 'Atropos is waiting for you.',
  'cycle-flow.undoing': 'Undoing a cycle',
  'cycle-flow.nothing-to-undo': 'There is no cycle to undo.',
  'cycle-flow.syncing': 'Syncing…',
  'cycle-flow.revive-all-warning':
    'Every fossil is restored, every severed link returns and every decay property is removed. All clocks start again, and this device stops its daily cycle.',
  'cycle-flow.revive-all': 'Bring everything back',
  'cycle-flow.reviving-all': 'Bringing everything back',
  'cycle-flow.not-all-revived': 'Not everything is back',
  'cycle-flow.meanwhile': ({ changes }: { changes: Said }) => `Meanwhile: ${changes}.`,
  'cycle-flow.changed': ({ changes }: { changes: Said }) => `Atropos: ${changes}.`,
  'cycle-flow.undone': ({ changes }: { changes?: Said }) => `Undone: ${changes || 'no note had to change'}.`,
  'cycle-flow.all-revived': ({ changes }: { changes?: Said }) => `Done: ${changes || 'no note had decayed'}.`,

  'note-flow.revived': ({ which, links }: { which: NamedNotes; links: number }) =>
    `Brought back ${nameOrCount(which)}${links > 0 ? `, with ${count(links, 'link')}` : ''}.`,
  'note-flow.clock-restarted': ({ which }: { which: NamedNotes }) =>
    `The clock of ${nameOrCount(which)} starts again today.`,
  'note-flow.immune': ({ which }: { which: NamedNotes }) => `${nameOrCount(which)} will not decay.`,
  'note-flow.not-immune': ({ which }: { which: NamedNotes }) => `${nameOrCount(which)} can decay again.`,
  'note-flow.still-immune': ({ which, reason }: { which: NamedNotes; reason: Said }) =>
    `${nameOrCount(which)} is still immune, because ${reason}.`,
  'note-flow.snoozed': ({ which, until }: { which: NamedNotes; until: string }) =>
    `Snoozed ${nameOrCount(which)} until ${until}.`,
  'note-flow.snooze-ended': ({ which }: { which: NamedNotes }) => `Ended the snooze of ${nameOrCount(which)}.`,
  'note-flow.snooze-title': ({ which }: { which: NamedNotes }) => `Snooze ${nameOrCount(which)}`,

  'note-flow.open': 'Open',
  'note-flow.open-and-keep': 'Open, and keep it for now',
  'note-flow.bring-back': 'Bring them back',

  'panes-flow.changed': "Obsidian's settings are changed. Reload Obsidian now to see it.",
  'panes-flow.unchanged': "Obsidian's settings have that already.",
  'panes-flow.title': 'Quieter search and graph',
  'panes-flow.stop-checking': 'Stop checking',
  'panes-flow.exclusion-lost': ({ archive }: { archive: string }) =>
    `Obsidian no longer excludes the archive, so search shows fossils twice. To mend it, open Settings → Files and links → Excluded files and add ${archive}/.`,

  'recall-flow.summarizing': 'Summarizing fossils',
  'recall-flow.let-fade': ({ name }: { name: string }) => `"${name}" will not be offered again.`,
  'recall-flow.compare': 'Compare',
  'recall-flow.deja-vu': ({ day, name }: { day: string; name: string }) =>
    `You last explored this on ${day}, in "${name}".`,
  'recall-flow.compare-title': ({ name }: { name: string }) => `Compare with "${name}"`,
  'recall-flow.fossil-side': ({ name }: { name: string }) => `${name} (fossil)`,
};
