import { encode } from '../../markdown/encoding';
import { LOCAL_FOLDER } from '../host/local-folder';
import type { Context } from './context';

/** A chain cannot show that its end was cut off, so the last clock of this device is also kept beside it. */
export async function rememberHead({ host, ledger }: Context): Promise<void> {
  const clock = ledger.ownFiles().at(-1)?.last?.clock;
  if (clock !== undefined && clock > (await readHead({ host })))
    await host.vault.store(headPath(host.device), encode(String(clock)));
}

function headPath(device: string): string {
  return `${LOCAL_FOLDER}/head-${device}`;
}

export async function readHead({ host }: Pick<Context, 'host'>): Promise<number> {
  return Number(new TextDecoder().decode(await host.vault.read(headPath(host.device)))) || 0;
}
