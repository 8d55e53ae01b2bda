import type { Said } from '../grammar';
import type { NamedNotes } from './flows';
import { count, list, number } from './grammar';

function nameOr(noun: string, { notes, name }: NamedNotes): string {
  return notes === 1 ? `"${name}"` : count(notes, noun);
}

/** The questions and notices of "Fossilize now" and of deleting a fossil. */
export const choices = {
  'fossilize-dialog.title': ({ which }: { which: NamedNotes }) =>
    which.notes === 1 ? `Fossilize "${which.name}"?` : 'Fossilize these notes?',
  'fossilize-dialog.what-happens': ({ notes, seversLinks }: { notes: number; seversLinks: boolean }) =>
    notes === 1
      ? `Its text moves to the archive until you use it again.${seversLinks ? ' Meanwhile, links to it are plain words.' : ''}`
      : `Each note's text moves to the archive until you use it again.${seversLinks ? ' Meanwhile, links to it are plain words.' : ''}`,
  'fossilize-dialog.no-snapshot': ({ cause }: { cause: Said }) =>
    `Nothing can be fossilized yet, because there can be no snapshot. ${cause}`,
  'fossilize-dialog.is-held': ({ reason }: { reason: Said }) => `This note is held, because ${reason}.`,
  'fossilize-dialog.list': 'The chosen notes',
  'fossilize-dialog.held': 'Held',
  'fossilize-dialog.held-too': ({ notes }: { notes: number }) =>
    notes === 1 ? 'Fossilize the held note too' : `Fossilize the ${count(notes, 'held note')} too`,
  'fossilize-dialog.confirm': ({ notes }: { notes: number }) => `Fossilize ${count(notes, 'note')}`,
  'fossilize-dialog.confirm-one': 'Fossilize',
  'fossilize-dialog.confirm-held': 'Fossilize anyway',

  'fossilize-flow.working': 'Fossilizing',
  'fossilize-flow.done': ({ which, links }: { which: NamedNotes; links: number }) =>
    `Fossilized ${nameOr('note', which)}${links > 0 ? `, and severed ${count(links, 'link')}` : ''}.`,
  'fossilize-flow.refused': ({ name, reason }: { name: string; reason: Said }) =>
    `"${name}" was not fossilized, because ${reason}.`,
  'fossilize-flow.nothing': 'No note was fossilized.',

  'delete-dialog.title': ({ which }: { which: NamedNotes }) => `Delete ${nameOr('fossil', which)}?`,
  'delete-dialog.what-happens': ({ fossils }: { fossils: number }) =>
    fossils === 1
      ? "The fossil's original goes to the trash, and Atropos forgets it on every device."
      : 'Their originals go to the trash, and Atropos forgets them on every device.',
  'delete-dialog.unlinked': ({ fossils }: { fossils: number }) =>
    fossils === 1 ? 'No note links to it.' : 'No note links to them.',
  'delete-dialog.sources': ({ notes }: { notes: number }) =>
    notes === 1 ? '1 note still links to it:' : `${count(notes, 'note')} still link to it:`,
  'delete-dialog.linked': ({ fossils }: { fossils: number }) => `Notes still link to ${number(fossils)} of them.`,
  'delete-dialog.linked-from': ({ names, more }: { names: string[]; more: number }) =>
    `linked from ${list(more > 0 ? [...names, count(more, 'other')] : names)}`,
  'delete-dialog.list': 'The chosen fossils',
  'delete-dialog.to-be-deleted': 'To be deleted',
  'delete-dialog.confirm': 'Delete',

  'delete-flow.working': 'Deleting',
  'delete-flow.done': ({ which }: { which: NamedNotes }) => `Deleted ${nameOr('fossil', which)}.`,
  'delete-flow.nothing': 'Nothing was deleted.',
  'delete-flow.undone': ({ which }: { which: NamedNotes }) => `Put back ${nameOr('fossil', which)}.`,

  'fossil-card.delete': 'Delete…',
  'fossil-card.delete-fossil': ({ name }: { name: string }) => `Delete ${name}`,
  'fossil-card.delete-selected': 'Delete selected',
};
