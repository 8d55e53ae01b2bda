import type { Said } from '../grammar';
import { count } from './grammar';

/** What the plugin says about stopped clocks, kept folders, and a choice that is taken back. */
export const ways = {
  'pause-dialog.explanation':
    'The clocks stop on all your devices, so no note fades. Using a note still brings it back.',
  'pause-dialog.until-resumed': 'Until I resume',
  'pause-dialog.until-day': 'Until',
  'pause-dialog.day': 'The day on which the clocks run again',

  'clock-flow.pause-title': 'Pause decay',
  'clock-flow.pause': 'Pause',
  'clock-flow.resume': 'Resume',
  'clock-flow.paused': ({ until }: { until?: string }) => `Paused until ${until ?? 'you resume'}.`,
  'clock-flow.resumed': 'The clocks run again. The pause counts for no note.',
  'clock-flow.not-paused': 'This vault is not paused.',

  'folder-flow.immune': ({ name, notes }: { name: string; notes: number }) =>
    `${notes > 0 ? count(notes, 'note') : 'New notes'} in "${name}" will not decay.`,
  'folder-flow.not-immune': ({ name, notes }: { name: string; notes: number }) =>
    `${notes > 0 ? count(notes, 'note') : 'New notes'} in "${name}" can decay again.`,
  'folder-flow.still-immune': ({ name, reason }: { name: string; reason: Said }) =>
    `"${name}" is still immune, because ${reason}.`,
  'folder-flow.fossils': ({ fossils }: { fossils: number }) => `It also has ${count(fossils, 'fossil')}.`,
  'folder-flow.bring-back': ({ fossils }: { fossils: number }) => `Bring back ${count(fossils, 'fossil')}`,
};
