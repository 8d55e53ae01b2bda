import type { Said } from '../grammar';
import { marked } from '../marks';
import { count, number, plural } from './grammar';

/** The five views. A day or a time arrives as text, written as the device writes dates. */
export const views = {
  'view.overview-title': 'Decay overview',
  'view.overview-tab': 'Overview',
  'view.purgatory-title': 'Purgatory',
  'view.purgatory-tab': 'Purgatory',
  'view.recall-title': 'Daily Recall',
  'view.recall-tab': 'Recall',
  'view.fossils-title': 'Fossils',
  'view.fossils-tab': 'Fossils',
  'view.graph-title': 'Decay graph',
  'view.graph-tab': 'Graph',
  'view.lacks-ledger': 'The ledger has not reached this device.',
  'view.not-started': 'Atropos has not started, and has changed nothing.',
  'view.what-to-do': 'What to do',
  'view.set-up': 'Set up',

  'overview-view.empty': 'Once it has, this shows how they fade and what comes next.',
  'overview-view.forecast': 'The next 90 days, if no note is used',
  'overview-view.recent-cycles': 'Recent cycles',
  'overview-view.health': 'Health',
  'overview-view.no-schedule': 'This device runs no daily cycle.',
  'overview-view.schedule': 'Run daily here',
  'overview-view.preview': 'Preview cycle',
  'overview-view.no-cycles': 'No cycle has changed a note yet.',
  'overview-view.undone': 'Undone',
  'overview-view.waiting': ({ why }: { why: Said }) => `A cycle is waiting for you. ${why}`,
  'overview-view.next-cycle': ({ time }: { time: string }) => `Next cycle: ${time}`,
  'overview-view.other-device': 'another device',
  'overview-view.undo-cycle': ({ time }: { time: string }) => `Undo the cycle of ${time}`,
  'overview-view.forecast-day': 'Day of the forecast',
  'overview-view.forecast-reading': ({ day, phases, notes }: { day: string; phases: Said[]; notes: number[] }) =>
    `${day}: ${phases.map((phase, index) => `${notes[index]} ${phase}`).join(', ')}`,

  'held-view.title': 'Held notes',
  'held-view.which': 'Which, and why',
  'held-view.other-holders': ({ things }: { things: number }) => count(things, 'other thing'),
  'held-view.held': ({ notes }: { notes: number }) =>
    `${count(notes, 'note')} can only be flagged, because something in use depends on ${plural(notes, { one: 'it', other: 'them' })}.`,
  'held-view.wanted': ({ fossils }: { fossils: number }) => `${count(fossils, 'fossil')} would be kept today.`,
  'held-view.bring-back': ({ notes }: { notes: number }) =>
    plural(notes, { one: 'Bring it back', other: 'Bring them back' }),

  'health-view.by-folder': 'By folder',
  'health-view.by-tag': 'By tag',
  'health-view.export': 'Export…',
  'health-view.use-property': 'Use it',
  'health-view.score': ({ score }: { score: number }) => `Score ${marked(`${number(score)} of 100`)}`,

  'purgatory-view.empty-title': 'Nothing is due soon',
  'purgatory-view.filter': 'Filter notes',
  'purgatory-view.list': 'Notes that fade soon',
  'purgatory-view.immunize': 'Immunize',
  'purgatory-view.empty': ({
    beforeDisconnected,
    beforeFossilized,
  }: {
    beforeDisconnected: number;
    beforeFossilized: number;
  }) =>
    `A note shows here ${count(beforeDisconnected, 'day')} before it is disconnected, and ${count(beforeFossilized, 'day')} before it is fossilized, so that you can keep it.`,
  'purgatory-view.open-note': ({ name }: { name: string }) => `Open ${name}`,
  'purgatory-view.peek-at-note': ({ name }: { name: string }) => `Peek at ${name}`,
  'purgatory-view.immunize-note': ({ name }: { name: string }) => `Immunize ${name}`,
  'purgatory-view.snooze-note': ({ name }: { name: string }) => `Snooze ${name}`,
  'purgatory-view.immunize-folder': ({ name }: { name: string }) => `Immunize the folder ${name}`,
  'purgatory-view.explain-note': ({ name }: { name: string }) => `Why ${name} is here`,

  'recall-view.empty-title': 'Nothing to recall today',
  'recall-view.empty': 'Each day, a few notes that are fading come back here for another look.',
  'recall-view.done': 'That is all for today.',
  'recall-view.revisit': 'Revisit',
  'recall-view.let-fade': 'Let fade',
  'recall-view.matters': 'This matters',
  'recall-view.left': ({ left, total }: { left: number; total: number }) => `${left} of ${total} left today`,
  'recall-view.revisit-note': ({ name }: { name: string }) => `Revisit ${name}`,
  'recall-view.let-note-fade': ({ name }: { name: string }) => `Let fade: ${name}`,
  'recall-view.note-matters': ({ name }: { name: string }) => `This matters: ${name}`,

  'fossils-view.empty-title': 'No fossils yet',
  'fossils-view.empty':
    'A note that nobody has used for long is fossilized. It stays whole, and one click restores it.',
  'fossils-view.found-by-name': 'By name or sentence',
  'fossils-view.found-in-text': 'In the full text',
  'fossils-view.search': 'Search fossils',
  'fossils-view.any-type': 'Any type',
  'fossils-view.any-topic': 'Any topic',
  'fossils-view.list': 'Fossils',
  'fossils-view.searching': 'Searching…',
  'fossils-view.no-match': 'No fossil matches',
  'fossils-view.restore-selected': 'Restore selected',
  'fossils-view.original-missing': 'Original missing',
  'fossils-view.stub-deleted': 'Stub deleted',
  'fossils-view.excerpt': 'Excerpt',
  'fossils-view.summary': 'Summary',
  'fossils-view.only-original': 'The original is still in the archive, and can be restored.',
  'fossils-view.preview': 'Preview',
  'fossils-view.preview-fossil': ({ name }: { name: string }) => `Preview ${name}`,
  'fossils-view.restore-fossil': ({ name }: { name: string }) => `Restore ${name}`,

  'graph-view.empty': 'Each note will be a dot here, in the colour and shape of its phase.',
  'graph-view.find': 'Find a note',
  'graph-view.zoom-in': 'Zoom in',
  'graph-view.zoom-out': 'Zoom out',
  'graph-view.fit': 'Show the whole vault',
  'graph-view.no-match': 'No note has that name',
  'graph-view.severed-links': 'Severed links',
  'graph-view.description': ({ notes }: { notes: number }) =>
    `A graph of ${count(notes, 'note')}. The arrow keys pan, and plus and minus zoom. To open a note, find it by name and press Enter.`,
  'graph-view.matches': ({ matches }: { matches: number }) =>
    `${count(matches, 'match', 'matches')}, Enter opens this one`,
  'graph-view.least-similarity': 'Least similarity',
  'graph-view.similar': 'Similar notes',
  'graph-view.similar-reading': 'Similar notes, reading the notes…',
  'graph-view.similar-keywords': 'Similar notes, by shared words',
  'graph-view.similar-embeddings': 'Similar notes, by meaning (Ollama)',
  'graph-view.similarity': ({ percent }: { percent: number }) => `${number(percent)}%`,
  'graph-view.day': 'Day',
  'graph-view.present-day': ({ day }: { day: string }) => `${day}, today`,
  'graph-view.past-day': ({ day, days }: { day: string; days: number }) => `${day}, ${count(days, 'day')} ago`,
  'graph-view.future-day': ({ day, days }: { day: string; days: number }) =>
    `${day}, in ${count(days, 'day')}, if no note is used`,
};
