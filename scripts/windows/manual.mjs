// Turns the README and docs/ into web pages, since Windows has nothing that shows Markdown.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { micromark } from 'micromark';
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table';
import { filesAt } from './files.mjs';

const { basename, dirname, join, relative } = posix;
const STYLE = 'docs/manual.css';

/** Where a file of the repository lies in the zip. */
function packedPath(path) {
  if (path === 'README.md') return 'Manual.html';
  if (path === 'LICENSE') return 'docs/licences.html';
  return path.startsWith('docs/') ? path.replace(/\.md$/, '.html') : `program/${path}`;
}

const withoutTags = (html) => html.replace(/<[^>]*>/g, '');

/** Gives each heading the anchor that GitHub gives it, which is what the docs link to. */
function withAnchors(html) {
  const counts = new Map();
  return html.replace(/<(h\d)>(.*?)<\/\1>/g, (_, tag, content) => {
    const words = withoutTags(content).toLowerCase();
    const slug = words.replace(/&\w+;|[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return `<${tag} id="${count ? `${slug}-${count}` : slug}">${content}</${tag}>`;
  });
}

function page(source, markdown) {
  const linkTo = (path) => relative(dirname(packedPath(source)), packedPath(path));
  // The docs are our own, so the HTML in them is kept.
  const options = { allowDangerousHtml: true, extensions: [gfmTable()], htmlExtensions: [gfmTableHtml()] };
  const body = withAnchors(micromark(markdown, options)).replace(
    /(?<=<(?:a|img) [^>]*?(?:href|src)=")(?!\w+:)[^"#]+/g,
    (link) => linkTo(join(dirname(source), link)),
  );
  const menu = { 'README.md': 'semap manual', 'docs/windows.md': 'On Windows', LICENSE: 'Licences' };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${withoutTags(/<h1.*/.exec(body)?.[0] ?? basename(source))}</title>
<link rel="stylesheet" href="${linkTo(STYLE)}">
<nav>${Object.entries(menu)
    .map(([path, text]) => `<a href="${linkTo(path)}">${text}</a>`)
    .join('')}</nav>
<main>
${body}</main>
</html>
`;
}

/** The manual as `[path in the zip, contents]`. `licences` is the Markdown of its page of licences. */
export function manualFiles(licences) {
  return [
    ...['README.md', ...filesAt('docs')].map((path) => [
      packedPath(path),
      path.endsWith('.md') ? page(path, readFileSync(path, 'utf8')) : readFileSync(path),
    ]),
    [packedPath('LICENSE'), page('LICENSE', licences)],
    [STYLE, readFileSync(new URL('manual.css', import.meta.url))],
  ];
}
