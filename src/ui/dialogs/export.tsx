import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../base/words';
import type { ExportRequest } from '../../service/export';
import { useQuery } from '../parts/hooks';
import { announce } from '../parts/notices';
import { handler, type DialogProps, type Port } from '../parts/port';
import { Buttons } from '../parts/states';

const FORMATS: Array<[ExportRequest, string]> = [
  [{ format: 'zip' }, 'ZIP: the notes as you wrote them, with fossils and links restored'],
  [{ format: 'json' }, 'JSON: the state of each note, and the health report'],
  [{ format: 'csv' }, 'CSV: the state of each note'],
  [{ format: 'csv', health: true }, 'CSV: the health report'],
];

export function showExport(port: Port): void {
  port.dialog({ title: 'Export', content: (close) => <ExportForm port={port} close={close} /> });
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
    announce(port, `Exported ${count(saved.notes, 'note')} to "${saved.path}", in the vault's folder.`, saved);
  };
  return (
    <>
      {FORMATS.map(([format, label]) => (
        <label class="atropos-check atropos-choice">
          <input type="radio" name="atropos-format" checked={format === request} onChange={() => setRequest(format)} />
          {label}
        </label>
      ))}
      <h3>Notes</h3>
      <div class="atropos-bar">
        <input
          type="text"
          class="atropos-filter"
          aria-label="Selector"
          placeholder="All, or a selector such as tag:idea"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </div>
      <p class={matches.error ? 'atropos-invalid' : 'atropos-muted'} role="status">
        {matches.error ?? (matches.data !== undefined && count(matches.data, 'note'))}
      </p>
      <Buttons>
        <button class="mod-cta" disabled={!matches.data} onClick={handler(port, save)}>
          Export
        </button>
        <button onClick={close}>Cancel</button>
      </Buttons>
    </>
  );
}
