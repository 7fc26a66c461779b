// Each scene is a size, markers as [name, x, y, description] in pixels from the centre, and keys of the project file.
const name = (i, flags = '') => `P01.00.${String(i).padStart(2, '0')}.00${flags}`;
const points = (...list) => list.map(([x, y, description], i) => [name(i, '$'), x, y, description]);
const route = (...list) => list.map(([x, y, description], i) => [name(i, description ? '%' : ''), x, y, description]);

const ANCHORS = [
  ['<^', '^^', '^>', '_>'],
  ['<_', '<-', '<¯', '->'],
  ['<v', 'vv', 'v>', '¯>'],
].flatMap((row, y) => row.map((anchor, x) => [x * 78 - 150, y * 46 - 46, `${anchor} ${anchor}`]));

const CROWD = route(
  [-95, 30, '-> Drop pod'],
  [-60, 22, '-> First rover  Day 1'],
  [-32, 0, 'v> Lost a wheel'],
  [-12, -14, 'vv Refuel & repair'],
  [14, -10, '<- Iron ridge'],
  [38, 8, '<^ Drone attack  Day 2'],
  [75, 12],
  [108, -18, '-> Made camp'],
);

const LONG = points([-62, 0, '-> The rover lost a wheel on the way down, and we walked back for parts']);
const styled = (options) => ({ size: [170, 100], markers: LONG, annotations: { maxWidth: 105, ...options } });
const marked = (gps, ...list) => ({
  markers: points(...list),
  config: { markup: { gps, colors: { danger: '#b00020' } } },
});

export const SCENES = {
  anchors: {
    size: [420, 170],
    annotations: { font: 'mono', background: '#fffdf8', radius: 0 },
    markers: [...points(...ANCHORS), [name(30, '='), 170, 0, 'xx xx']],
  },
  cluttered: { size: [300, 170], markers: CROWD, config: { declutter: false } },
  decluttered: { size: [300, 170], markers: CROWD },
  plain: { size: [200, 90], markers: points([-40, 0, '-> Camp  Day 3 / | Moved on']) },
  markdown: {
    size: [420, 120],
    ...marked(
      'markdown',
      [-175, 0, '-> **Stores**, *day 3*\n- ~~ice~~\n- `12` plates\n---\n[Watch](https://example.com)'],
      [10, 0, '-> | Ore | kg |\n|---|--:|\n| ![](ore.png "12x12") Gold | 85 |\n| Magnesium | 1200 |'],
    ),
  },
  bbcode: {
    size: [420, 120],
    ...marked(
      'bbcode',
      [
        -175,
        0,
        '-> [font_size=18][b][color=gold][outline_color=black]Gold![/outline_color][/color][/b][/font_size]\n[ol][u]dig[/u]\n[color=#06c]refine[/color][/ol]',
      ],
      [
        10,
        0,
        '-> [center][i]Turrets[/i][/center][table=2][cell]Gatling[/cell][cell][code]4[/code][/cell][cell]Missile[/cell][cell][code]1[/code][/cell][/table]',
      ],
    ),
  },
  brackets: { size: [200, 70], ...marked('brackets', [-60, 0, '-> [Turrets [ahead::u]::b::danger]']) },
  pipes: {
    size: [200, 70],
    ...marked('pipes', [-75, 0, '-> |Tore.png:14:14|t |cff005a9cIce |cffb00020and|r gold|r || 4 m']),
  },
  templates: {
    size: [420, 100],
    markers: route(
      [-170, 22, '^> {part.title}: {rover} at {marker.elevation}'],
      [-20, 30],
      [165, 5, '<^ {stats.distance:long}'],
    ),
    config: { vars: { rover: 'Mule' } },
  },
  wrap: styled({}),
  ellipsis: styled({ maxHeight: 30 }),
  shrink: styled({ maxHeight: 34, overflow: 'shrink' }),
  background: styled({ background: '#fffdf8', shadow: '#00000060' }),
  scripts: {
    size: [420, 100],
    markers: points(
      [-180, -20, '-> Παγωμένη λίμνη'],
      [-180, 20, '-> Ледяное озеро'],
      [-30, 0, '-> ★ ⚠ → ⚓'],
      [90, -20, '-> אגם קרח 2'],
      [90, 20, '-> بحيرة الجليد'],
    ),
    config: { fonts: ['DejaVuSans.ttf'] },
  },
  panel: { size: [420, 110], markers: route([-150, -10], [0, -30], [150, -5]), layers: ['./footer.js'] },
};
