import { inEnglish, type Message } from '../../base/messages';
import { encode } from '../../markdown/encoding';
import type { Host } from '../host/host';
import { LOCAL_FOLDER, storeCache } from '../host/local-folder';

/** Why this device's last cycle waits for a person, until one has run. */
export async function waitingFor(host: Host): Promise<Message | undefined> {
  const bytes = await host.vault.read(pathFor(host)).catch(() => undefined);
  return bytes && new TextDecoder().decode(bytes);
}

export async function setWaiting(host: Host, reason: Message | undefined): Promise<void> {
  if (reason !== undefined) await storeCache(host.vault, pathFor(host), encode(inEnglish(reason)));
  else if (await waitingFor(host)) await host.vault.remove(pathFor(host));
}

function pathFor({ device }: Host): string {
  return `${LOCAL_FOLDER}/waiting-${device}`;
}
