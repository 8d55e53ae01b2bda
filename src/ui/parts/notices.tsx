import { type VNode } from 'preact';
import { say } from '../../base/messages';
import { capitalized, count } from '../../base/words';
import type { Skip } from '../../decay/observe/skip';
import type { Summary } from '../../decay/plan/plan';
import { nameOf } from '../../markdown/paths';
import type { NoticeAction, Shell } from './port';
import { Buttons, CopyButton } from './states';

const MOST_LISTED = 200;

/** A notice that also tells of what had to be left alone. */
export function announce(
  port: Shell,
  message: string,
  { skipped }: Pick<Summary, 'skipped'>,
  actions: NoticeAction[] = [],
): void {
  const [only, another] = skipped;
  if (!only) return message ? port.notify(message, actions) : undefined;
  if (!another) return port.notify(`${message} In "${nameOf(only.path)}": ${say(only.reason)}.`.trim(), actions);
  const details = { label: 'Details', run: () => showSkipped(port, skipped) };
  port.notify(`${message} ${count(skipped.length, 'thing')} had to be left alone.`.trim(), [...actions, details]);
}

export function showSkipped(port: Shell, skipped: Skip[], title = 'Left alone', lead?: string): void {
  const content = (close: () => void): VNode => (
    <>
      {lead && <p>{lead}</p>}
      {skipped.slice(0, MOST_LISTED).map(({ path, reason }) => (
        <p>
          {path}
          <br />
          <span class="atropos-muted">{capitalized(say(reason))}.</span>
        </p>
      ))}
      {skipped.length > MOST_LISTED && <p>And {(skipped.length - MOST_LISTED).toLocaleString()} more.</p>}
      <Buttons>
        <CopyButton
          label="Copy the whole list"
          text={skipped.map(({ path, reason }) => `${path}: ${say(reason)}.`).join('\n')}
        />
        <button onClick={close}>Close</button>
      </Buttons>
    </>
  );
  port.dialog({ title, content });
}
