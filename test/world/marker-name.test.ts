import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMarkerName, partOrder, resemblesMarker } from '../../src/world/marker-name.js';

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

test.each([
  'P03 P031 P03a P04 P10',
  'P09 P10 P101 P102 P11 P50',
  'P03 P031 P04 P10 P11 P99 P99a P100 P100a P101 P110 P250',
  'P10 P11 P98 P100 P101',
  'P001 P002 P099 P100',
])('a series is in the order %s', (typed) => {
  const parts = typed.split(' ');
  expect(parts.toReversed().sort(partOrder(parts).compare)).toEqual(parts);
});

test.each([
  ['P01 P10 P11 P99 P100 P100a P101', 'P01', 'P100', 'P01 P10 P11 P99 P100 P100a'],
  ['P01 P10 P10a P11 P99 P100 P101', 'P01', 'P10', 'P01 P10 P10a'],
  ['P01 P10 P94 P95 P99 P100 P106', 'P95', 'P105', 'P95 P99 P100'],
  ['P01 P10 P11 P50', 'P01', 'P100', 'P01 P10 P11 P50'],
  ['P01 P10 P101 P11', 'P01', 'P10', 'P01 P10 P101'],
])('of %s, the chapter from %s to %s has %s', (typed, from, to, expected) => {
  const parts = typed.split(' ');
  expect(parts.filter((part) => partOrder(parts).isWithin(part, from, to)).join(' ')).toBe(expected);
});

test('any text is a marker or not, at once, and a marker reads back from its own name', () => {
  const pieces = fc.constantFrom(
    ...'Pp.:, -–%^',
    '00',
    '1',
    '59',
    '100',
    'a',
    '[Base]',
    'P01.00.00.00',
    ' '.repeat(5000),
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(pieces, fc.string()), { maxLength: 14 }), (typed) => {
      const marker = parseMarkerName(typed.join(''));
      expect(typeof resemblesMarker(typed.join(''))).toBe('boolean');
      if (marker) expect(parseMarkerName(marker.name)).toEqual(marker);
    }),
    { numRuns: 1000 },
  );
});
