import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparePartNames, parseMarkerName, resemblesMarker } from '../../src/world/marker-name.js';

test('a name gives its part, time and flags', () => {
  expect(parseMarkerName('P03a.01.12.30~%[Base]%')).toEqual({
    name: 'P03a.01.12.30~%[Base]%',
    part: 'P03a',
    seconds: 4350,
    flags: ['waypoint', 'flight', 'base'],
  });
  expect(parseMarkerName('P01.00.59.10-P02.00.00.05$')).toMatchObject({
    until: { part: 'P02', seconds: 5 },
    flags: ['interest'],
  });
});

test.each([
  ['p01.00.12.30', 'P01.00.12.30'],
  ['P1.0.12.30', 'P01.00.12.30'],
  [' P01.00.12.30\u00a0', 'P01.00.12.30'],
  ['P01 0:12:30 % [empl]', 'P01.00.12.30%[Empl]'],
  ['P1A,00,12,30', 'P01a.00.12.30'],
  ['P01.00.59.10 – p2.0.0.5', 'P01.00.59.10-P02.00.00.05'],
])('"%s" can mean only %s', (typed, name) => {
  expect(parseMarkerName(typed)).toEqual(parseMarkerName(name));
  expect(parseMarkerName(typed).name).toBe(name);
});

test.each([
  'P01.12.30',
  'P01.00.12.60',
  'P01.00.12.30 Camp',
  'P01.00.12.300',
  'P01.00.12.30-P02',
  'P01.OO.12.30',
  '01.00.12.30',
])('"%s" is no marker, but is near enough to warn of', (name) =>
  expect([parseMarkerName(name), resemblesMarker(name)]).toEqual([undefined, true]),
);

test.each(['', 'Pertam', 'P1', 'Pt 12', 'Pilot #3', 'P90 cache'])('"%s" is plainly a place', (name) => {
  expect([parseMarkerName(name), resemblesMarker(name)]).toEqual([undefined, false]);
});

test('any time, padded or not, reads back in standard spelling', () => {
  const flags = fc.array(fc.constantFrom(...'^%$=@~>', '[Base]', '[Empl]'));
  fc.assert(
    fc.property(fc.tuple(fc.nat(99), fc.nat(99), fc.nat(59), fc.nat(59)), flags, (numbers, signs) => {
      const name = `P${numbers.map((value) => String(value).padStart(2, '0')).join('.')}${signs.join('')}`;
      const marker = parseMarkerName(name);
      expect(marker).toMatchObject({ name, seconds: numbers[1] * 3600 + numbers[2] * 60 + numbers[3] });
      expect(marker.flags).toHaveLength(new Set(signs).size);
      expect(parseMarkerName(` p${numbers.join('.')} ${signs.join(' ').toLowerCase()}`)).toEqual(marker);
    }),
  );
});

test("a third character sorts within its part, as the markers' names do", () => {
  expect(['P04', 'P03a', 'P031', 'P10', 'P03'].sort(comparePartNames)).toEqual(['P03', 'P031', 'P03a', 'P04', 'P10']);
});
