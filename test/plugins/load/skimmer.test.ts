import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BlockCounter } from '../../../plugins/load/save/blocks.js';
import { keepEntries } from '../../../plugins/load/save/gps-entries.js';
import { keep } from '../../../plugins/load/xml/outline.js';
import { parseXml } from '../../../plugins/load/xml/parse.js';
import { Skimmer } from '../../../plugins/load/xml/skimmer.js';
import { toNumber, unescapeXml } from '../../../plugins/load/xml/values.js';
import { SemapError } from '../../../src/api/errors.js';
import { escapeXml } from '../../../src/apps/example/xml.js';

/** Pieces come in one buffer that is overwritten, as a file's do. */
function skim(xml, outline, size = 1 << 20) {
  const bytes = Buffer.from(xml);
  const piece = Buffer.alloc(Math.min(size, bytes.length));
  const skimmer = new Skimmer('file.sbc', outline);
  for (let at = 0; at < bytes.length; at += size) skimmer.push(piece.subarray(0, bytes.copy(piece, 0, at)));
  return skimmer.end();
}

const text = fc
  .array(fc.constantFrom('a', 'ab', ' ', '\n', '<', '>', '&', '"', "'", '!', '/', '</a>', '&lt;', 'é', '¯', '😀'), {
    maxLength: 8,
  })
  .map((pieces) => pieces.join(''));
const noise = fc.constantFrom('', '', '\n  ', '<!-- <a> </ab> > -->', '<!---->', '<?note a?>');
const { node } = fc.letrec((tie) => ({
  node: fc.record({
    name: fc.constantFrom('a', 'ab', 'b', 'ba', 'Blocks', 'Block', 'aLongerName'),
    value: fc.option(text, { nil: undefined }),
    text,
    cdata: fc.boolean(),
    noise,
    children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
  }),
}));

function write({ name, value, text, cdata, noise, children }) {
  const attribute =
    value === undefined ? '' : ` v = '${value.replace(/[&<']/g, (char) => `&#${char.charCodeAt(0)};`)}'`;
  const inside = children.length ? children.map(write).join('') : cdata ? `<![CDATA[${text}]]>` : escapeXml(text);
  return inside ? `${noise}<${name}${attribute}>${inside}</${name}>` : `${noise}<${name}${attribute}/>`;
}

const documents = fc
  .array(node, { maxLength: 4 })
  .map((nodes) => ({ nodes, xml: `<root>${nodes.map(write).join('')}</root>` }));
const OUTLINE = keep('root', [keep('a', ['b'])]);
const expected = (nodes) =>
  nodes
    .filter(({ name }) => name === 'a')
    .map((a) => [
      a.value,
      a.children.filter(({ name }) => name === 'b').map((b) => (b.children.length ? 'nested' : b.text)),
    ]);
const found = (root, nodes) =>
  root
    .all('a')
    .map((a, i) => [
      a.attribute('v'),
      a.all('b').map((b, j) => (expected(nodes)[i][1][j] === 'nested' ? 'nested' : b.text)),
    ]);

describe('XML', () => {
  test('the skimmer keeps what the outline names, wherever the pieces are cut', () => {
    fc.assert(
      fc.property(documents, fc.integer({ min: 1, max: 300 }), ({ nodes, xml }, size) => {
        expect(found(skim(xml, OUTLINE, size), nodes)).toEqual(expected(nodes));
      }),
      { numRuns: 600 },
    );
  });

  test('the parser for definitions reads the same', () => {
    fc.assert(
      fc.property(documents, ({ nodes, xml }) => {
        expect(found(parseXml('file.sbc', xml), nodes)).toEqual(expected(nodes));
      }),
    );
  });

  test('a document that is cut anywhere is refused', () => {
    fc.assert(
      fc.property(documents, fc.nat(), ({ xml }, cut) => {
        const start = xml.slice(0, cut % xml.length);
        expect(() => skim(start, OUTLINE, 7)).toThrow(/file\.sbc is (cut short|empty)/);
        expect(() => parseXml('file.sbc', start)).toThrow(SemapError);
      }),
    );
  });

  test('damage gives a result or a message, never a crash', () => {
    fc.assert(
      fc.property(documents, fc.nat(), fc.constantFrom('<', '>', '</', '"', '\0', '<!', '['), ({ xml }, at, junk) => {
        const damaged = xml.slice(0, at % xml.length) + junk + xml.slice((at % xml.length) + 1);
        try {
          expect(skim(damaged, OUTLINE, 16).name).toBe('root');
        } catch (error) {
          expect(error).toBeInstanceOf(SemapError);
        }
      }),
      { numRuns: 400 },
    );
  });

  test('any bytes end in a result or a message', () => {
    const scraps = [
      '<',
      '>',
      '</',
      '/>',
      '<root>',
      '</root>',
      '<a>',
      '<b>',
      '</a>',
      '<c>',
      '<!--',
      '-->',
      '<![CDATA[',
      ']]>',
      '"',
    ];
    const scrap = fc.oneof(
      fc.constantFrom(...scraps, '<?xml encoding="gbk"?>', '&#xD800;'),
      fc.uint8Array({ maxLength: 5 }),
    );
    fc.assert(
      fc.property(fc.array(scrap, { maxLength: 40, size: 'max' }), fc.integer({ min: 1, max: 50 }), (list, size) => {
        const bytes = Buffer.concat(['<root>', ...list].map((each) => Buffer.from(each)));
        try {
          expect(skim(bytes, OUTLINE, size).name).toBe('root');
        } catch (error) {
          expect(error).toBeInstanceOf(SemapError);
        }
      }),
      { numRuns: 1000 },
    );
  });

  test('blocks are counted by owner and builder, wherever the pieces are cut and whatever the blocks hold', () => {
    const tag = 'MyObjectBuilder_CubeBlock';
    const id = fc.oneof(
      fc.constantFrom('', '144115188075855897', '-5', '9223372036854775807'),
      fc.nat(60).map((n) => `${n + 1}`),
    );
    const inner = `<${tag}><Owner>77</Owner></${tag}>`;
    const PILOT = '<Pilot><EntityId>1</EntityId></Pilot>';
    const extra = fc.constantFrom(
      ...['', '', '', '<Min x="1" />', '<CustomName>a</CustomName>', PILOT, `<!-- ${inner} -->`],
      ...[`<ProjectedGrid><CubeBlocks>${inner}${inner}</CubeBlocks></ProjectedGrid>`, `<Blocks>${inner}</Blocks>`],
    );
    const element = (name, value) => (value ? `\r\n  <${name}>${value}</${name}>` : '');
    fc.assert(
      fc.property(
        fc.array(fc.tuple(id, id, extra), { maxLength: 90, size: 'max' }),
        fc.constantFrom(7, 300, 1 << 20),
        (list, size) => {
          const blocks = list.map(([owner, builder, more]) => {
            const inside = element('Owner', owner) + more + element('BuiltBy', builder);
            return inside ? `\n<${tag} type="a">${inside}</${tag}>` : `<${tag} />`;
          });
          let pilots = 0;
          const counter = new BlockCounter(() => pilots++);
          skim(`<CubeBlocks>${blocks.join('')}\n</CubeBlocks>`, counter.outline, size);
          const counted = counter.take().flatMap(([owner, builder, count]) => Array(count).fill(`${owner} ${builder}`));
          expect(counted.sort()).toEqual(list.map(([owner, builder]) => `${owner} ${builder}`).sort());
          expect(pilots).toBe(list.filter(([, , more]) => more === PILOT).length);
        },
      ),
    );
  });

  test('declared entities are never expanded', () => {
    const xml =
      '<!DOCTYPE root [<!ENTITY big "boom>">]><root><a><b>&big;&amp;lt;&#65;&#x1F600;&#99999999;</b></a></root>';
    for (const root of [skim(xml, OUTLINE), parseXml('file.sbc', xml.replace('boom>', 'boom'))]) {
      expect(root.child('a').field('b')).toBe('&big;&lt;A😀&#99999999;');
    }
  });

  test('escaped text comes back as it was', () => {
    fc.assert(fc.property(text, (value) => unescapeXml(escapeXml(value)) === value));
  });

  test('numbers are read as the game writes them, and what is no number is NaN', () => {
    fc.assert(
      fc.property(
        fc.double({ noNaN: true }),
        (value) => toNumber(String(value).toUpperCase().replace('INFINITY', 'Infinity')) === value,
      ),
    );
    expect(['-0', '7.45E-09', ' .04 ', '12,5', '0,125'].map(toNumber)).toEqual([0, 7.45e-9, 0.04, 12.5, 0.125]);
    expect(['', ' ', 'NaN', '1,234', '1.2.3', undefined].map(toNumber)).toEqual(Array(6).fill(Number.NaN));
  });

  test('a GPS entry reads the same by the shortcut and the long way', () => {
    const number = fc.double({ min: -1e8, max: 1e8, noNaN: true }).map((value) => value + 0);
    const entries = fc.array(fc.record({ name: text, description: text, position: fc.tuple(number, number, number) }));
    fc.assert(
      fc.property(entries, fc.constantFrom(9, 400, 1 << 20), (list, size) => {
        const body = list.map(({ name, description, position }) => {
          const [x, y, z] = position.map((value) => String(value).toUpperCase());
          return `\r\n<Entry><name>${escapeXml(name)}</name><description>${escapeXml(description).replaceAll('\n', '\r\n')}</description>
            <coords><X>${x}</X><Y>${y}</Y><Z>${z}</Z></coords><isFinal>true</isFinal>
            <color><PackedValue>${0xff332211}</PackedValue><X>17</X></color><DisplayName /></Entry>`;
        });
        const read = [];
        skim(
          `<Entries>${body.join('')}</Entries>`,
          keepEntries((entry) => read.push(entry)),
          size,
        );
        expect(read).toEqual(list.map((entry) => ({ ...entry, color: '#112233', madeByGame: false })));
      }),
    );
  });
});
