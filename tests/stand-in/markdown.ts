import MarkdownIt from 'markdown-it';
import { Component } from './lifecycle';

const parser = new MarkdownIt({ breaks: true });
const escaped = parser.utils.escapeHtml;

parser.inline.ruler.before('link', 'wikilink', (state, isSilent) => {
  const [whole, bang, target, label] = /^(!?)\[\[([^[\]|]*)\|?([^[\]]*)\]\]/.exec(state.src.slice(state.pos)) ?? [];
  if (!whole) return false;
  if (!isSilent)
    state.push('html_inline', '', 0).content = bang
      ? `<span class="internal-embed" src="${escaped(target)}"></span>`
      : `<a class="internal-link" href="${escaped(target)}" data-href="${escaped(target)}">${escaped(label || target)}</a>`;
  state.pos += whole.length;
  return true;
});

export class MarkdownRenderChild extends Component {
  constructor(containerEl) {
    super();
    this.containerEl = containerEl;
  }
}

/** As the app does it: block by block, each given to the post-processors before it is in the page. */
export function renderSections(app, text, parent, sourcePath, owner, hasLines = true) {
  const body = text.replace(/^---\n[^]*?\n---\n/, (head) => head.replace(/[^\n]/g, '')).replace(/ \^[\w-]+$/gm, '');
  const lines = body.split('\n');
  for (const { map } of parser.parse(body, {}).filter((token) => token.level === 0 && token.map)) {
    const section = createDiv();
    const source = lines.slice(...map).join('\n');
    const [, kind, title, rest] = /^> \[!(\w+)\] ?(.*)\n?([^]*)/.exec(source) ?? [];
    const callout = kind && section.createDiv({ cls: 'callout', attr: { 'data-callout': kind } });
    callout?.createDiv({ cls: 'callout-title', text: title });
    const holder = callout?.createDiv({ cls: 'callout-content' }) ?? section;
    holder.innerHTML = parser
      .render(kind ? rest.replace(/^> ?/gm, '') : source)
      .replace(/<li>\[[ x]\] /g, '<li><input type="checkbox" aria-label="Task"> ');
    for (const embed of section.querySelectorAll('.internal-embed, img'))
      embed.dataset.file =
        app.metadataCache.getFirstLinkpathDest(decodeURI(embed.getAttribute('src')), sourcePath)?.path ?? '';
    const info = hasLines ? { text, lineStart: map[0], lineEnd: map[1] - 1 } : null;
    for (const process of app.workspace.postProcessors)
      process(section, { sourcePath, addChild: (child) => owner.addChild(child), getSectionInfo: () => info });
    parent.append(section);
  }
}

export const MarkdownRenderer = {
  render: async (app, text, element, sourcePath, owner) => renderSections(app, text, element, sourcePath, owner, false),
};
