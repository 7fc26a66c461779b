import { expect, test } from 'vitest';
import { checkpoint, entity, entry, gps, install, planet, SAVE, sector } from './made-up.js';

/** A checkpoint with one entry whose name is these bytes, read once by the shortcut and once the long way. */
async function namesIn(hex, encoding) {
  const name = Buffer.from(hex, 'hex').toString('latin1');
  const xml = checkpoint(gps({ 1: entry(name) + entry(name, '<!-- -->') }));
  const declared = encoding ? xml.replace('?>', ` encoding="${encoding}"?>`) : xml;
  const game = install({ [`${SAVE}/Sandbox.sbc`]: Buffer.from(declared, 'latin1') });
  const { points } = await game.load();
  return { names: points.map((point) => point.name), warnings: game.warnings };
}

test.each([
  ['windows-1251', 'c1e0e7e0', 'База'],
  ['GBK', 'bbf9b5d8', '基地'],
  ['gb2312', 'c2b7', '路'],
  ['Shift_JIS', '835c815b8389815b', 'ソーラー'],
  ['cp949', 'b1e2c1f6', '기지'],
  ['windows-1252', '436166c3a9', 'Café'],
])('a save that declares %s is read so', async (encoding, hex, name) => {
  expect(await namesIn(hex, encoding)).toEqual({ names: [name, name], warnings: [] });
});

test.each([undefined, 'utf-8', 'unheard-of'])(
  'one that declares %s and is not UTF-8 gets a warning',
  async (encoding) => {
    const { warnings } = await namesIn('c1e0e7e0', encoding);
    expect(warnings).toEqual([expect.stringMatching(/Sandbox\.sbc is not in UTF-8.*"Áàçà"/)]);
  },
);

test('one stray byte does not spoil the rest of a UTF-8 name', async () => {
  const { names, warnings } = await namesIn(`${Buffer.from('База').toString('hex')}e9`);
  expect([names[0], warnings.length]).toEqual(['База\ufffd', 1]);
});

test('control codes are left out of all text', async () => {
  const codes = '&#x1B;&#0;&#x9B;&#xD800;&#xFFFF;\x07\x7f';
  const body = `<SessionName>W${codes}</SessionName>
    <Identities><I><IdentityId>1</IdentityId><DisplayName>O${codes}</DisplayName></I></Identities>
    ${gps({ 1: entry(`A${codes}`, '<description><![CDATA[a\x1b\tb\nc]]>&#xD83D;&#xDE00;</description>') + entry('B\x1b') })}`;
  const files = {
    [`${SAVE}/SANDBOX_0_0_0_.sbs`]: sector(planet(), entity('CubeGrid', `<DisplayName>G${codes}</DisplayName>`)),
  };
  expect(await install(files, body).load()).toMatchObject({
    name: 'W',
    points: [{ name: 'A', description: 'a\tb\nc😀', owner: { name: 'O' } }, { name: 'B' }],
    grids: [{ name: 'G' }],
  });
});
