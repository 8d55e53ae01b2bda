import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { say, t, type Message } from '../../base/messages';
import type { ExportRequest } from '../../service/export';
import { useQuery } from '../parts/hooks';
import { announce } from '../parts/notices';
import { handler, type DialogProps, type Port } from '../parts/port';
import { Buttons } from '../parts/states';

const FORMATS: Array<[ExportRequest, Message]> = [
  [{ format: 'zip' }, { code: 'export-dialog.zip' }],
  [{ format: 'json' }, { code: 'export-dialog.json' }],
  [{ format: 'csv' }, { code: 'export-dialog.csv' }],
  [{ format: 'csv', health: true }, { code: 'export-dialog.health-csv' }],
];

export function showExport(port: Port): void {
  port.dialog({ title: t('export-dialog.title'), content: (close) => <ExportForm port={port} close={close} /> });
}

function ExportForm({ port, close }: DialogProps): VNode {
  const [request, setRequest] = useState(FORMATS[0]?.[0]);
  const [typed, setTyped] = useState('');
  const selector = typed.trim() || undefined;
  const matches = useQuery(
    async () => (selector ? port.api.countMatches(selector) : (await port.api.status()).total),
    [selector],
  );
  const save = async (): Promise<void> => {
    close();
    const saved = await port.api.saveExport({ format: 'zip', ...request, selector });
    announce(port, t('export-dialog.exported', { notes: saved.notes, path: saved.path }), saved);
  };
  return (
    <>
      {FORMATS.map(([format, label]) => (
        <label class="atropos-check atropos-choice">
          <input type="radio" name="atropos-format" checked={format === request} onChange={() => setRequest(format)} />
          {say(label)}
        </label>
      ))}
      <h3>{t('export-dialog.notes')}</h3>
      <div class="atropos-bar">
        <input
          type="text"
          class="atropos-filter"
          aria-label={t('export-dialog.selector')}
          placeholder={t('export-dialog.selector-placeholder')}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </div>
      <p class={matches.error ? 'atropos-invalid' : 'atropos-muted'} role="status">
        {matches.error ?? (matches.data !== undefined && t('control.notes', { notes: matches.data }))}
      </p>
      <Buttons>
        <button class="mod-cta" disabled={!matches.data} onClick={handler(port, save)}>
          {t('export-dialog.export')}
        </button>
        <button onClick={close}>{t('control.cancel')}</button>
      </Buttons>
    </>
  );
}
