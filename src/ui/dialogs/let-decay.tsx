import type { VNode } from 'preact';
import { t } from '../../base/messages';
import { fold } from '../../base/words';
import { isInFolder, tidyPath } from '../../markdown/paths';
import { useQuery } from '../parts/hooks';
import { handler, type Port, type PortProps } from '../parts/port';

interface LetDecayProps extends PortProps {
  path: string;
  /** Gets the folder if that is what makes the note immune. */
  onRelease: (folder?: string) => Promise<void>;
}

/** The reverse of immunizing. It shows only where the note's own property, or a folder that was immunized, is the cause. */
export function LetDecayButton({ port, path, onRelease }: LetDecayProps): VNode | null {
  const cause = useQuery(() => immunityOf(port, path), [path], port).data;
  if (!cause) return null;
  return (
    <button class="atropos-let-decay" onClick={handler(port, () => onRelease(cause.folder))}>
      {cause.folder === undefined ? t('let-decay.note') : t('let-decay.folder', { name: cause.folder })}
    </button>
  );
}

async function immunityOf({ api }: Port, path: string): Promise<{ folder?: string } | undefined> {
  const { exempt } = await api.why(path);
  if (exempt?.code === 'exempt.property') return {};
  if (exempt?.code !== 'exempt.rule') return undefined;
  const folder = (await api.settings()).values.immuneFolders.find((kept) =>
    isInFolder(fold(path), fold(tidyPath(kept))),
  );
  return folder === undefined ? undefined : { folder };
}
