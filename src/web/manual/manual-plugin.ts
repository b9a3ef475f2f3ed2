/** At build time, turns a page of docs/ into HTML whose links and pictures work inside the product. */
import MarkdownIt from 'markdown-it';
import type { Plugin } from 'vite';

const PICTURE = /<img src="([^"]+)"/;

/** As GitHub makes them, so that one link works in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

export function renderManualPage(name: string, source: string): string {
  const markdown = new MarkdownIt();
  const tokens = markdown.parse(source.replace(/^<!--.*?-->$/gms, ''), {});
  tokens.forEach((token, at) => {
    if (token.type === 'heading_open') token.attrSet('id', anchorOf(tokens[at + 1].content));
    for (const link of token.children?.filter(({ type }) => type === 'link_open') ?? []) {
      const href = link.attrGet('href')!;
      const [, page = name, anchor = ''] = /^(?:([\w-]+)\.md)?(#.*)?$/.exec(href) ?? [null, null];
      if (page !== null) link.attrSet('href', `manual/${page}${anchor}`);
      // The source is not served, so a link to it becomes its text.
      else if (!/^https?:/.test(href)) link.attrs = null;
    }
  });
  // What scrolls sideways must be within the keyboard's reach.
  return markdown.renderer
    .render(tokens, markdown.options, {})
    .replaceAll('<pre>', '<pre tabindex="0">')
    .replaceAll('<table>', '<div class="table-scroll" tabindex="0"><table>')
    .replaceAll('</table>', '</table></div>');
}

export function manualPlugin(): Plugin {
  return {
    name: 'manual',
    transform(source, id) {
      const [, name, query] = /\/docs\/([\w-]+)\.md(\?title)?$/.exec(id) ?? [];
      if (!name) return null;
      if (query)
        return {
          code: `export default ${JSON.stringify(/^# (.*)/m.exec(source)?.[1] ?? name)};`,
          moduleType: 'js',
        };
      // Every other piece is the path of a picture, which the bundler gives its address.
      const pieces = renderManualPage(name, source).split(PICTURE);
      const imports = pieces.map((path, at) =>
        at % 2 ? `import p${at} from ${JSON.stringify(`./${path}`)};` : '',
      );
      const parts = pieces.map((html, at) => (at % 2 ? `'<img src="' + p${at} + '"'` : JSON.stringify(html)));
      return { code: `${imports.join('')} export default ${parts.join(' + ')};`, moduleType: 'js' };
    },
  };
}
