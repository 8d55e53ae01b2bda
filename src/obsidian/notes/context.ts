import type { App } from 'obsidian';
import type { Settings } from '../../decay/policy/settings';
import type { SeveredLink, SeveredLinks } from '../../service/in-place-api';
import type { Port } from '../../ui/parts/port';

/** What the parts that show within notes need of the running plugin. */
export interface NoteContext {
  app: App;
  port: Port;
  /** The severed links in a note. There are none while the setting that underlines them is off. */
  severedIn: (path: string) => Promise<SeveredLinks>;
  /** The tooltip of a severed link. */
  describe: (link: SeveredLink) => Promise<string>;
  /** Brings a note back and opens it. */
  follow: (path: string, inNewTab?: boolean) => void;
  /**
   * Calls the listener when a file, the settings or the ledger may have changed. A call without a path means that
   * any note may be affected.
   */
  onChange: (listener: (path?: string) => void) => () => void;
}

export type Looks = Pick<Settings, 'marksSeveredLinks' | 'dimsExplorer' | 'hidesFossils'>;

export const SEVERED_CLASS = 'atropos-severed';
