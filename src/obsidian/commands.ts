import type { Plugin } from 'obsidian';
import { isNotePath } from '../markdown/paths';
import type { NoteAction, VaultAction } from './actions';
import type { Session } from './session';

/** The ids are a promise to hotkeys and scripts. Four of them come from Atropos 1.x. */
const VAULT_COMMANDS: Record<VaultAction, [name: string, icon: string]> = {
  'run-decay-cycle': ['Run decay cycle', 'play'],
  'preview-decay-cycle': ['Preview decay cycle', 'eye'],
  'undo-last-cycle': ['Undo last cycle', 'undo-2'],
  'sync-now': ['Sync now', 'refresh-cw'],
  'open-panel': ['Open overview', 'bar-chart-3'],
  'open-purgatory': ['Open Purgatory', 'hourglass'],
  'open-fossils': ['Open fossils', 'archive'],
  'open-graph': ['Open graph', 'git-fork'],
  'open-recall': ['Open Daily Recall', 'sunrise'],
  search: ['Search notes and fossils', 'search'],
  'summarize-fossils': ['Summarize fossils', 'text-quote'],
  export: ['Export notes or their state', 'download'],
  'add-graph-colours': ["Add phase colours to Obsidian's graph and exclude the archive", 'palette'],
  'bring-everything-back': ['Bring everything back', 'archive-restore'],
  'check-installation': ['Check this installation', 'stethoscope'],
};

const NOTE_COMMANDS: Record<NoteAction, [name: string, icon: string]> = {
  'immunize-note': ['Immunize current note', 'shield'],
  'end-immunity': ['Let current note decay again', 'shield-off'],
  'revive-note': ['Revive current note', 'sprout'],
  'snooze-note': ['Snooze current note', 'alarm-clock'],
  'explain-note': ["Explain current note's phase", 'help-circle'],
};

export function registerCommands(plugin: Plugin, session: Promise<Session>): void {
  for (const [id, [name, icon]] of Object.entries(VAULT_COMMANDS)) {
    plugin.addCommand({ id, name, icon, callback: async () => (await session).perform(id as VaultAction) });
  }
  let running: Session | undefined;
  void session.then((opened) => (running = opened));
  plugin.addCommand({
    id: 'follow-severed-link',
    name: 'Follow severed link',
    icon: 'link',
    editorCheckCallback: (checking, editor) => {
      const path = running?.inNotes.targetAtCursor(editor);
      if (!checking && path !== undefined) void running?.follow(path);
      return path !== undefined;
    },
  });
  for (const [id, [name, icon]] of Object.entries(NOTE_COMMANDS)) {
    plugin.addCommand({
      id,
      name,
      icon,
      checkCallback: (checking) => {
        const path = plugin.app.workspace.getActiveFile()?.path;
        if (path === undefined || !isNotePath(path)) return false;
        if (!checking) void session.then((opened) => opened.performOn(id as NoteAction, path));
        return true;
      },
    });
  }
}
