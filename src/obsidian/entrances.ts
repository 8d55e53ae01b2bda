import { requireApiVersion, TFolder, type Menu, type Plugin, type TAbstractFile } from 'obsidian';
import { t } from '../base/messages';
import { ACTIVE, FOSSILIZED } from '../markdown/levels';
import { isArchived } from '../markdown/paths';
import type { NoteAction } from './actions';
import { isVaultNote } from './host/outside';
import type { Session } from './session';
import { URI_ACTIONS } from './uri-actions';

const NOTE_ITEMS = [
  ['immunize-note', 'file-menu.immunize', 'shield'],
  ['snooze-note', 'file-menu.snooze', 'alarm-clock'],
  ['explain-note', 'file-menu.explain', 'help-circle'],
] as const;

/** The ways into Atropos beside its commands: the ribbon, file menus, a stub's callout and URIs. */
export function registerEntrances(plugin: Plugin, session: Promise<Session>): void {
  const { workspace, metadataCache } = plugin.app;
  const onNote = (action: NoteAction, path: string): void =>
    void session.then((opened) => opened.performOn(action, path));

  const fillMenu = (menu: Menu, file: TAbstractFile): void => {
    const add = (title: string, icon: string, onClick: () => void): Menu =>
      menu.addItem((item) => item.setSection('action').setTitle(title).setIcon(icon).onClick(onClick));
    const { path } = file;
    if (file instanceof TFolder) {
      if (!file.isRoot() && !isArchived(`${path}/`))
        add(t('file-menu.immunize-folder'), 'shield', () => void session.then((opened) => opened.immunizeFolder(path)));
    } else if (isVaultNote(path)) {
      const level = Number(metadataCache.getCache(path)?.frontmatter?.decay_level);
      if (level > ACTIVE)
        add(level === FOSSILIZED ? t('file-menu.restore-fossil') : t('file-menu.revive'), 'sprout', () =>
          onNote('revive-note', path),
        );
      for (const [action, title, icon] of NOTE_ITEMS)
        if (level !== FOSSILIZED || action !== 'snooze-note') add(t(title), icon, () => onNote(action, path));
    }
  };

  plugin.addRibbonIcon('hourglass', t('command.open-purgatory'), async () => (await session).perform('open-purgatory'));
  plugin.registerEvent(workspace.on('file-menu', fillMenu));
  for (const handler of ['atropos', ...URI_ACTIONS.map((action) => `atropos/${action}`)])
    plugin.registerObsidianProtocolHandler(handler, async (query) => (await session).followUri(query));
  plugin.registerMarkdownPostProcessor((element, section) => {
    if (!isVaultNote(section.sourcePath)) return;
    const callout = element.querySelector('.callout[data-callout="fossil"]');
    if (!requireApiVersion('1.13.0')) callout?.addClass('atropos-numbered-colour');
    // Not awaited: the session waits for the layout, and the layout may wait for this note.
    void session.then((opened) => opened.inNotes.process(element, section));
    const content = callout?.querySelector('.callout-content');
    if (!content || content.querySelector('.atropos-restore')) return;
    const button = content.createEl('button', { cls: 'atropos-restore mod-cta', text: t('in-note.restore') });
    button.addEventListener('click', (event) => {
      // In live preview, a click on a callout would also start editing it.
      event.stopPropagation();
      onNote('revive-note', section.sourcePath);
    });
  });
}
