import { fillTemplate } from 'semap';
import { gave, say, see } from './seen.js';

const pen = { stroke: 'black', width: 1, dash: [2, 2], fill: 'gold', opacity: 0.8 };
const diagonal = (tile) => [{ type: 'line', points: [tile.toMap(0, 0), tile.toMap(20, 20)], stroke: 'red' }];

export default () => ({
  name: 'layer',
  draw(sheet, context) {
    const [at, next] = sheet.markers.map(({ position }) => position);
    see('draw', {
      SheetContext: context,
      Sheet: sheet,
      Chapter: sheet.chapter,
      Part: sheet.parts,
      Segment: [...sheet.segments, ...sheet.earlier],
      Stats: sheet.stats,
      Point: context.toMap(at),
    });
    gave('draw', { toWorld: context.toWorld({ x: 90, y: 45 }) });
    for (const { kind } of sheet.segments) say(`draw: a segment of the kind ${kind}`);
    const filled = fillTemplate('{sheet.name} of {project.title}, {own}', sheet, context, { values: { own: 1 } });
    say(`draw: ${sheet.kind} ${filled} ${sheet.data.label} ${sheet.data.transformed}`);
    return [
      {
        type: 'line',
        points: [at, next],
        stroke: 'red',
        smooth: true,
        avoid: true,
        legend: 'Line',
        time: { part: 'P01', seconds: 1 },
      },
      {
        type: 'polygon',
        points: [
          { x: 1, y: 1 },
          { x: 9, y: 1 },
          { x: 9, y: 9 },
        ],
        ...pen,
        frames: false,
      },
      { type: 'circle', at, radius: 3, ...pen, secret: 'place', data: { own: true } },
      ...[
        'triangle',
        'square',
        'diamond',
        'star',
        'cross',
        'arrow',
        'tick',
        [
          { x: 0, y: 0 },
          { x: 1, y: 0 },
          { x: 0, y: 1 },
        ],
      ].map((symbol) => ({ type: 'symbol', symbol, at, size: 5, rotation: 10, towards: next, spacing: 1, ...pen })),
      { type: 'image', at, src: 'icon.png', width: 4, height: 4, opacity: 0.5 },
      { type: 'swatch', legend: 'Tint', at, ...pen },
      ...['^>', '^^', '<^', 'v>', 'vv', '<v', '_>', '->', '¯>', '<_', '<-', '<¯', 'xx'].map((anchor) => ({
        type: 'label',
        at,
        text: 'a',
        anchor,
        optional: true,
      })),
      {
        type: 'label',
        at,
        text: '**{sheet.name}**',
        markup: 'markdown',
        template: true,
        gap: 4,
        push: { spaces: 1, lines: 1 },
        leader: true,
        clearance: 1,
        priority: 9,
        size: 8,
        color: 'red',
        underline: true,
        strike: true,
        halo: 'white',
        padding: [1, 2],
      },
    ];
  },
  paint(tile, context) {
    see('paint', { Tile: tile, PaintContext: context, Planet: context.planet, Point: tile.toMap(0, 0) });
    gave('paint', { cover: tile.cover((material) => material === 'Grass'), toWorld: tile.toWorld(10, 10) });
    tile.blend(0, [255, 0, 0], 1);
    return diagonal(tile);
  },
  trace(tile, context) {
    see('trace', { Tile: tile, PaintContext: context });
    return diagonal(tile);
  },
  decorate(frame, context) {
    see('decorate', { Frame: frame, SheetContext: context, LegendEntry: frame.legend, Rect: frame.window });
    const children = [
      { type: 'text', text: '{part.name}', template: true, size: 6 },
      { type: 'space', weight: 1 },
      { type: 'image', src: 'icon.png', width: 4, height: 4 },
      {
        type: 'column',
        align: 'center',
        children: [{ type: 'sample', shape: { type: 'swatch', legend: 'Tint', fill: 'red' } }],
      },
      {
        type: 'drawing',
        width: 4,
        height: 4,
        elastic: true,
        marks: [{ type: 'circle', x: 2, y: 2, radius: 2, fill: 'red' }],
      },
    ];
    return [
      { type: 'circle', at: { x: 5, y: -5, frame: 'bottom-left' }, radius: 2, fill: 'red' },
      {
        type: 'panel',
        pin: 'bottom',
        elsewhere: ['top'],
        margin: 1,
        stretch: true,
        content: { type: 'row', gap: 1, background: 'white', children },
      },
    ];
  },
});
