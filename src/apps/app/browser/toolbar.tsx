import type { ProjectState, SheetView } from '../protocol.js';
import { edit, Failure, fileAddress, post } from './api.js';
import { Icon } from './icons.js';
import { attempt } from './notices.js';
import { captionOf } from './sheet-list.js';

/** Until the site is built, the server answers with a page that waits for it. */
const SITE = 'maps/site/index.html';

/** The clipboard takes only PNG. */
async function asPng(address: string): Promise<Blob> {
  const picture = await (await fetch(address)).blob();
  if (picture.type === 'image/png') return picture;
  const bitmap = await createImageBitmap(picture);
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
  return canvas.convertToBlob();
}

async function copyPicture(address: string): Promise<void> {
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': asPng(address) })]);
  } catch {
    throw new Failure({
      message: 'This browser did not let semap copy the picture.',
      advice: 'Use "Save picture" instead.',
    });
  }
}

export function Toolbar({ project, sheet }: { project: ProjectState; sheet?: SheetView }) {
  const address = sheet?.picture && fileAddress('maps', sheet.picture, sheet.version);
  const title = sheet && captionOf(sheet).title;
  const fileName = [project.settings?.title ?? project.name, sheet?.name !== 'all' && title]
    .filter(Boolean)
    .join(' - ');
  return (
    <div class="toolbar">
      <h2>{title}</h2>
      {address && (
        <>
          <a class="button primary" href={address} download={`${fileName}.${sheet.picture?.split('.').pop()}`}>
            <Icon name="save" /> Save picture
          </a>
          <button type="button" onClick={() => attempt(() => copyPicture(address), 'Copied. Paste it with Ctrl+V.')}>
            <Icon name="copy" /> Copy
          </button>
        </>
      )}
      <button type="button" onClick={() => attempt(() => post('folder'))}>
        <Icon name="folder" /> Open folder
      </button>
      {sheet && (
        <a
          class="button"
          href={SITE}
          target="_blank"
          rel="noopener"
          title="A web page on which your viewers can explore the map"
          onClick={() =>
            project.hasSite || attempt(() => edit({ kind: 'switch', list: 'outputs', name: 'site', on: true }))
          }
        >
          <Icon name="site" /> Open site
        </a>
      )}
    </div>
  );
}
