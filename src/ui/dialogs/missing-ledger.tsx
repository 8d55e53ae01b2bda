import { LEDGER_FOLDER } from '../../ledger/ledger-reader';
import type { Shell } from '../parts/port';
import { Buttons } from '../parts/states';

export const LEDGER_MISSING = "Notes in this vault have decayed, but Atropos's ledger has not reached this device.";

export function showMissingLedger(port: Shell, goOn: () => void): void {
  port.dialog({
    title: 'The ledger has not arrived',
    content: (close) => (
      <>
        <p>
          {LEDGER_MISSING} It is the folder {LEDGER_FOLDER}, and records which notes you use and which links were
          severed.
        </p>
        <p>
          With Obsidian Sync, turn on <strong>Sync all other types</strong> under Settings › Sync, on every device. It
          is off by default. With another service, let that folder sync.
        </p>
        <p class="atropos-muted">
          Until then, opening a flagged note here still revives it. Go on without the ledger only if no other device has
          it, because the links that it tells of cannot come back.
        </p>
        <Buttons>
          <button class="mod-cta" onClick={close}>
            Wait for it
          </button>
          <button
            onClick={() => {
              close();
              goOn();
            }}
          >
            Go on without it
          </button>
        </Buttons>
      </>
    ),
  });
}
