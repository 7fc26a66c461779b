import type { Scene } from 'semap/plugin';
import { element, markElements } from './svg-marks.js';

/**
 * libxml2 gives up when it has read 10 MB without a chance to empty its buffer. It gets that chance only in text that
 * reaches past the 4 kB that it reads at a time, so a long blank follows every so many characters of elements.
 */
const BLANK = `${' '.repeat(8000)}\n`;
const BLANK_EVERY = 1e6;

/** Ids for the layers' groups, all different. */
function idsOf(layers: Scene['layers']): string[] {
  const ids = new Set<string>();
  for (const { name } of layers) {
    const stem = name.replace(/[^\w-]/g, '-').replace(/^(?![a-z])/i, 'layer-');
    let id = stem;
    for (let count = 2; ids.has(id); count++) id = `${stem}-${count}`;
    ids.add(id);
  }
  return [...ids];
}

const startTag = (name: string, attributes: Parameters<typeof element>[1]): string =>
  element(name, attributes).replace(/\/>$/, '>');

/** An SVG file with a group for each layer that has marks. Inkscape shows the groups as layers. */
export function svgDocument(width: number, height: number, allLayers: Scene['layers']): Uint8Array {
  // The file may be longer than a string can be.
  const chunks: Buffer[] = [];
  let pending = '';
  const write = (line: string): void => {
    pending += `${line}\n`;
    if (pending.length < BLANK_EVERY) return;
    chunks.push(Buffer.from(pending + BLANK));
    pending = '';
  };

  write('<?xml version="1.0" encoding="UTF-8"?>');
  write(
    startTag('svg', {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape',
      'xml:space': 'preserve',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
    }),
  );
  const layers = allLayers.filter(({ marks }) => marks.length > 0);
  for (const [i, id] of idsOf(layers).entries()) {
    write(startTag('g', { id, 'inkscape:groupmode': 'layer', 'inkscape:label': layers[i].name }));
    for (const mark of layers[i].marks) for (const line of markElements(mark)) write(line);
    write('</g>');
  }
  write('</svg>');
  return Buffer.concat([...chunks, Buffer.from(pending)]);
}
