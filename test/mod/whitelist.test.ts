import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder, writeTree } from '../support/folders.js';
import { needsShared, repository, shared } from '../support/needs.js';
import { hasMono, referencesOf } from './stand-in.js';

const KEYWORDS = {
  object: 'Object',
  string: 'String',
  int: 'Int32',
  short: 'Int16',
  long: 'Int64',
  uint: 'UInt32',
  ushort: 'UInt16',
  ulong: 'UInt64',
  double: 'Double',
  float: 'Single',
  bool: 'Boolean',
  char: 'Char',
  byte: 'Byte',
  sbyte: 'SByte',
  decimal: 'Decimal',
};

/** The game checks the names in the source. These are in the compiled code without being named there. */
const FROM_THE_COMPILER = [
  'System.Void',
  'System.Runtime.CompilerServices.CompilerGeneratedAttribute',
  'System.Diagnostics.DebuggerBrowsableAttribute',
];

/** Spells a line of the list as .NET's reflection does: `Func<T, TResult>+*` becomes ``Func`2+*``. */
function parseEntry(line) {
  const [, written, assembly] = line.match(/^(.*), ([\w.]+)$/);
  const name = written
    .replace(/\(.*\)$/, '')
    .replace(/^[a-z]+(?=\+)/, (keyword) => `System.${KEYWORDS[keyword]}`)
    .replace(/<(.*)>/, (_, parameters) => `\`${parameters.split(',').length}`)
    .replace('operator ==', 'op_Equality')
    .replace('operator !=', 'op_Inequality');
  return { name, assembly };
}

function forbidden(references) {
  const entries = readFileSync(join(shared, 'real/mod-whitelist.txt'), 'utf8').trim().split(/\r?\n/).map(parseEntry);
  const isAllowed = ({ assembly, namespace, type, member }) => {
    const exact = member ? `${type}.${member.replace(/^[gs]et_/, '')}` : type;
    const names = [`${namespace}.*`, `${type.split('+')[0]}+*`, exact];
    // The stand-in is one assembly where the game has several, so only .NET's own assemblies are compared.
    return entries.some((entry) => names.includes(entry.name) && (assembly === 'Game' || entry.assembly === assembly));
  };
  return references
    .filter((reference) => !FROM_THE_COMPILER.includes(reference.type) && !isAllowed(reference))
    .map(({ type, member }) => (member ? `${type}.${member}` : type));
}

describe.skipIf(!hasMono || !needsShared())("the game's list of allowed names", () => {
  test('has every name that the mod uses, with the marker post', () => {
    const references = referencesOf(join(repository, 'mod'));
    expect(references.map(({ member }) => member)).toEqual(
      expect.arrayContaining(['SaveSession', 'WriteFileInWorldStorage', 'GetOrCompute', 'get_UtcNow']),
    );
    expect(forbidden(references)).toEqual([]);
  });

  test('lacks a forbidden type, member, exception or type argument, wherever it stands', () => {
    const mod = temporaryFolder();
    writeTree(mod, {
      'Bad.cs': `public class Bad {
        public System.Collections.Generic.List<System.DateTimeOffset> Times;
        public System.Func<string> Read = () => System.IO.File.ReadAllText(typeof(Bad).FullName);
        public string Space() { try { return typeof(Bad).Namespace; } catch (System.IO.IOException) { return ""; } }
      }`,
    });
    expect(forbidden(referencesOf(mod)).sort()).toEqual([
      'System.DateTimeOffset',
      'System.IO.File.ReadAllText',
      'System.IO.IOException',
      'System.Type.get_Namespace',
    ]);
  });
});
