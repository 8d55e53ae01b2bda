import { encode } from '../../markdown/encoding';
import { LOCAL_FOLDER } from '../host/local-folder';
import type { Context } from './context';

/**
 * Stores the clock of this device's last ledger record outside the ledger. A hash chain cannot show that its end was
 * cut off, and this can.
 */
export async function rememberHead({ host, ledger }: Context): Promise<void> {
  const clock = ledger.ownFiles().at(-1)?.last?.clock;
  if (clock !== undefined && clock > (await readHead({ host })))
    await host.vault.store(headPath(host.device), encode(String(clock)));
}

function headPath(device: string): string {
  return `${LOCAL_FOLDER}/head-${device}`;
}

/** The clock of the last record that this device is known to have written, or 0 if it has written none. */
export async function readHead({ host }: Pick<Context, 'host'>): Promise<number> {
  return Number(new TextDecoder().decode(await host.vault.read(headPath(host.device)))) || 0;
}
