import type { VNode } from 'preact';
import { t } from '../../base/messages';
import { useQuery } from '../parts/hooks';
import type { PortProps } from '../parts/port';
import { Answer } from '../parts/states';

const MOST_CHARACTERS = 100_000;

/** As plain text: rendering it would run whatever queries and scripts the note holds. */
export function NoteText({ port, path }: PortProps & { path: string }): VNode {
  return (
    <Answer to={useQuery(() => port.api.text(path), [path])}>
      {(text) => (
        <div class="atropos-text" tabIndex={0}>
          {text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n⋯` : text || t('note-dialog.empty')}
        </div>
      )}
    </Answer>
  );
}
