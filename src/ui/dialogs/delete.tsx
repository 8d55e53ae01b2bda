import type { VNode } from 'preact';
import { t } from '../../base/messages';
import type { DeletionPreview, FossilToDelete } from '../../engine/operations/delete-fossils';
import { folderOf, nameOf, withoutMd } from '../../markdown/paths';
import { NoteSections, reasonSection, YesOrNo } from './question';

/** How many of the notes that link to a fossil are named: for the only fossil, and in a row of a list. */
const MOST_SOURCES = 8;
const MOST_SOURCES_IN_ROW = 2;

interface DeleteProps extends DeletionPreview {
  answer: (isAgreed?: true) => void;
}

export function DeleteDialog({ fossils, skipped, answer }: DeleteProps): VNode {
  const only = fossils.length + skipped.length === 1 ? fossils[0] : undefined;
  const linked = fossils.filter(({ linkedFrom }) => linkedFrom.length > 0).length;
  const mostLinkedFirst = [...fossils].sort((a, b) => b.linkedFrom.length - a.linkedFrom.length);
  return (
    <>
      <p>{t('delete-dialog.what-happens', { fossils: fossils.length })}</p>
      {linked === 0 ? (
        <p>{t('delete-dialog.unlinked', { fossils: fossils.length })}</p>
      ) : only ? (
        <Sources paths={only.linkedFrom} />
      ) : (
        <p class="atropos-invalid">{t('delete-dialog.linked', { fossils: linked })}</p>
      )}
      {!only && (
        <NoteSections
          label={t('delete-dialog.list')}
          sections={[
            { title: t('delete-dialog.to-be-deleted'), notes: mostLinkedFirst.map(withDetail) },
            reasonSection(t('control.left-alone'), skipped),
          ]}
        />
      )}
      <p class="atropos-muted">{t('deletion.copies-stay')}</p>
      <YesOrNo isWarning label={t('delete-dialog.confirm')} onYes={() => answer(true)} onNo={() => answer()} />
    </>
  );
}

function Sources({ paths }: { paths: string[] }): VNode {
  return (
    <>
      <p class="atropos-invalid">{t('delete-dialog.sources', { notes: paths.length })}</p>
      <ul class="atropos-sources">
        {paths.slice(0, MOST_SOURCES).map((path) => (
          <li>{withoutMd(path)}</li>
        ))}
        {paths.length > MOST_SOURCES && <li>{t('control.more', { amount: paths.length - MOST_SOURCES })}</li>}
      </ul>
    </>
  );
}

function withDetail({ path, linkedFrom }: FossilToDelete): { path: string; detail: string } {
  const names = linkedFrom.slice(0, MOST_SOURCES_IN_ROW).map(nameOf);
  const links =
    names.length > 0 ? [t('delete-dialog.linked-from', { names, more: linkedFrom.length - names.length })] : [];
  return { path, detail: [folderOf(path) || '/', ...links].join(' · ') };
}
