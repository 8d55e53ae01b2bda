import { isMessage, type Message } from '../../base/messages';
import { encode } from '../../markdown/encoding';
import { isJson } from '../../markdown/splice';
import type { Host } from '../host/host';
import { LOCAL_FOLDER, storeCache } from '../host/local-folder';

/** Why this device's last cycle is waiting for a person to confirm it. Undefined once a cycle has run. */
export async function waitingFor(host: Host): Promise<Message | undefined> {
  const bytes = await host.vault.read(pathFor(host)).catch(() => undefined);
  if (!bytes) return undefined;
  const text = new TextDecoder().decode(bytes);
  const stored: unknown = isJson(text) ? JSON.parse(text) : undefined;
  // Atropos 2.1 stored the sentence itself.
  return isMessage(stored) ? stored : { code: 'verbatim', text };
}

export async function setWaiting(host: Host, reason: Message | undefined): Promise<void> {
  if (reason !== undefined) await storeCache(host.vault, pathFor(host), encode(JSON.stringify(reason)));
  else if (await waitingFor(host)) await host.vault.remove(pathFor(host));
}

function pathFor({ device }: Host): string {
  return `${LOCAL_FOLDER}/waiting-${device}`;
}
