import type { Said } from '../grammar';
import { count } from './grammar';

/** The settings tab, from top to bottom. A code that ends in `-about` is the description under a row's name. */
export const settings = {
  'setting.no-cycle-can-run': 'No cycle can run',
  'setting.check-again': 'Check again',
  'setting.flagged-after': 'Flagged after',
  'setting.flagged-after-about': 'Days without use before a note gets the decay properties.',
  'setting.disconnected-after': 'Disconnected after',
  'setting.disconnected-after-about': 'Days without use before links to a note become plain text.',
  'setting.fossilized-after': 'Fossilized after',
  'setting.fossilized-after-about': 'Days without use before a note moves to the archive, and leaves a stub.',
  'setting.below-earlier-phase': ({ days, setting }: { days: number; setting: Said }) =>
    `Enter ${days} or more, or lower "${setting}" first.`,
  'setting.above-later-phase': ({ days, setting }: { days: number; setting: Said }) =>
    `Enter ${days} or less, or raise "${setting}" first.`,
  'setting.not-whole-days': 'Enter a whole number of days, 1 or more.',
  'setting.pace': 'Pace',
  'setting.pace-about': 'At most so many notes enter each phase a day, the idlest first. 0 sets no limit.',
  'setting.not-whole-notes': 'Enter a whole number of notes, 1 or more.',
  'setting.earned-time': 'Earned time',
  'setting.earned-time-about': 'A note that you have used on 4 days gets twice as long, and on 16 days four times.',
  'setting.way': 'Way to forget',
  'setting.way-phases': 'In three phases',
  'setting.way-phases-about': 'An unused note is flagged, then disconnected, then fossilized.',
  'setting.way-tidy-about':
    'An unused note is fossilized. Nothing is written in a living note, and a stub stays only where a link leads.',
  'setting.way-flag-only-about': 'No note is disconnected or fossilized.',
  'setting.flagged-after-tidy': 'Days without use. Tidy writes no flag, and only dims the note in the file explorer.',
  'setting.disconnected-after-tidy': 'Tidy skips this phase.',
  'setting.away-after': 'Stop the clocks when away',
  'setting.away-after-about':
    'After so many days without the use of any note, on any device, no note fades until you are back. With 0 the clocks never stop.',
  'setting.overridden': ({ file, value }: { file: string; value: string }) =>
    `Overridden: ${file} sets this to ${value}.`,

  'setting.schedule-heading': 'Schedule',
  'setting.daily-cycle': 'Run a daily cycle on this device',
  'setting.daily-cycle-about': 'One device is enough. The others still record which notes you use.',
  'setting.time-of-day': 'Time of day',
  'setting.time-of-day-about': 'A missed cycle runs soon after Obsidian starts or wakes.',
  'setting.not-a-time': 'Enter a time, such as 03:00.',
  'setting.sync': 'Git sync',
  'setting.sync-about':
    'Commits the whole vault and pulls before each cycle, and pushes after it. Where edits collide, both are kept.',

  'setting.immune-folders-heading': 'Immune folders',
  'setting.add-immune-folder': 'Add an immune folder',
  'setting.add-immune-folder-about': 'Its notes never decay and are never written to.',
  'setting.notes-in-folder': ({ notes }: { notes: number }) => count(notes, 'note'),
  'setting.folder-rules-heading': 'Folder rules',
  'setting.add-folder-rule': 'Add a folder rule',
  'setting.add-folder-rule-about': 'The deepest folder wins, value by value.',
  'setting.folder-rule-overridden': ({ file }: { file: string }) =>
    `Overridden: ${file} has a rule for this folder, whose values win.`,
  'setting.folder': 'Folder',
  'setting.misspelt-folder': ({ meant }: { meant: string }) => `There is no such folder. Did you mean "${meant}"?`,
  'setting.not-a-folder': 'Enter the path of a folder in this vault.',
  'setting.selector-rules-heading': 'Selector rules',
  'setting.add-selector-rule': 'Add a selector rule',
  'setting.add-selector-rule-about':
    'Matches tag:, path:, phase:, has:open-tasks or any property:value, joined by & (and), + (or) and ! (not).',
  'setting.selector': 'Selector',
  'setting.add': 'Add',
  'setting.remove': 'Remove',
  'setting.rule-matches': ({ notes }: { notes: number }) => `Matches ${count(notes, 'note')}`,
  'setting.rule-flagged': 'Flagged',
  'setting.rule-disconnected': 'Disconnected',
  'setting.rule-fossilized': 'Fossilized',
  /** `skip` is the word that is typed into the field, and is the same in every language. */
  'setting.rule-days-or-skip': 'Days or skip',
  'setting.rule-immune': 'Immune',
  'setting.rule-calendar': 'Twice as fast once overdue',
  'setting.rule-ignores-holds': 'Decay even if held',
  'setting.rule-no-ai': 'Never send to AI',
  'setting.rule-out-of-order': 'A later phase needs at least as many days as an earlier one.',

  'setting.looks-heading': 'In notes and panes',
  'setting.underline': 'Underline severed links',
  'setting.underline-about': 'Their words get a dotted line. Following one brings its note back.',
  'setting.restore-on-opening': 'Restore a fossil on opening',
  'setting.restore-on-opening-about': 'Otherwise you can read it in its stub, and it stays a fossil.',
  'setting.dim': 'Dim faded notes in the file explorer',
  'setting.dim-about': 'The further a note has faded, the fainter its name.',
  'setting.hide-fossils': 'Hide fossils in the file explorer',
  'setting.hide-fossils-about': 'Hides stubs and the archive. Fossils and search still show them.',
  'setting.stubs': 'Stubs',
  'setting.stubs-about':
    'A fossil without a stub leaves no file in its folder. A new link to its name brings it back. You see the change before it is made.',
  'setting.stubs-always': 'For every fossil',
  'setting.stubs-linked': 'Only where a link leads',
  'setting.panes': 'Quieter search and graph',
  'setting.panes-about':
    "Leaves the archive out of Obsidian's search, Bases and graph, and colours the graph by phase.",
  'setting.panes-set-up': 'Set up',

  'setting.links-heading': 'Links and dates',
  'setting.sever': 'Severing',
  'setting.sever-about':
    "Severing all also cuts a note's own links and links in properties, which leaves an island in the graph.",
  'setting.sever-inbound': 'Links to the note',
  'setting.sever-all': 'All links',
  'setting.date-property': 'Date property',
  'setting.date-property-about': 'For imported notes: the property that holds the real date of the last change.',
  'setting.date-property-none': 'None',
  'setting.ignored-properties': 'Ignored properties',
  'setting.ignored-properties-about':
    'Changes to these are not use. Common timestamps, such as updated and modified, are always ignored.',
  'setting.stub-properties': 'Properties that stubs keep',
  'setting.stub-properties-about':
    'A stub always keeps its aliases, and those that hide a note, such as draft and private.',
  'setting.separate-with-commas': 'Separate with commas',

  'setting.written-notes-heading': 'Notes that Atropos writes',
  'setting.purgatory-note': 'Purgatory note',
  'setting.purgatory-note-about': 'Keeps PURGATORIO.md up to date with the notes that will soon be fossilized.',
  'setting.digest': 'Weekly digest',
  'setting.digest-about':
    'Each week, rewrites "Atropos digest" with what faded, was fossilized, came back and is next.',

  'setting.summaries-heading': 'Summaries',
  'setting.provider': 'Provider',
  'setting.provider-about': ({ characters }: { characters: number }) =>
    `Writes the sentence of each new stub. It gets the note's name and the first ${count(characters, 'character')} of its body.`,
  'setting.provider-none': 'None: use an excerpt',
  'setting.provider-anthropic': 'Anthropic',
  'setting.provider-gemini': 'Gemini',
  'setting.provider-ollama': 'Ollama (local)',
  'setting.api-key': 'API key',
  'setting.api-key-about': "Kept in Obsidian's secret storage on this device, and never in the vault.",
  'setting.model': 'Model',
  'setting.empty-for-default': 'Leave it empty for the default.',
  'setting.calls': 'Calls for each cycle',
  'setting.calls-about': 'Notes beyond this get an excerpt, and can be summarized later.',
  'setting.not-whole-calls': 'Enter a whole number of calls, 1 or more.',
  'setting.test-provider': 'Test the provider',
  'setting.test-provider-about': 'Sends one made-up sentence, and none of your notes.',
  'setting.test': 'Test',

  'setting.recall-heading': 'Finding notes again',
  'setting.deja-vu': 'Déjà vu',
  'setting.deja-vu-about': 'A quiet notice when a new note closely resembles a fossil.',
  'setting.embeddings': 'Embeddings',
  'setting.embeddings-about': 'Ollama finds related notes and ranks search by meaning. Without it, shared words do.',
  'setting.embedding-model': 'Embedding model',
  'setting.ollama-address': 'Ollama address',
  'setting.ollama-address-about': 'For this device only.',

  'setting.safety-heading': 'Safety',
  'setting.snapshots': 'Snapshots',
  'setting.snapshots-about':
    'A Git commit comes before any note is disconnected or fossilized. With the journal alone, undo still works, but there is no second copy.',
  'setting.snapshots-git': 'Git',
  'setting.snapshots-journal': 'Journal only',
  'setting.git-path': 'Path of Git',
  'setting.git-path-about': 'For this device only. Leave it empty, and Atropos looks in the usual places.',
  'setting.git-path-automatic': 'Automatic',
  'setting.git-found': ({ program }: { program: string }) => `Found ${program}`,
  'setting.bring-back': 'Bring everything back',
  'setting.bring-back-about':
    'Restores every fossil and link, removes every decay property and stops the schedule. Do this before you uninstall.',
};
