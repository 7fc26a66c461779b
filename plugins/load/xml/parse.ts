import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { SemapError } from 'semap/plugin';
import { XmlElement } from './element.js';
import { unescapeXml } from './values.js';

/** fast-xml-parser's ordered form: one key for the name, with the children, and `:@` for the attributes. */
type Parsed = Record<string, Parsed[] | string> & { ':@'?: Record<string, string> };

function fill(parent: XmlElement, nodes: Parsed[]): XmlElement {
  for (const { ':@': attributes = {}, ...node } of nodes) {
    const [[name, content]] = Object.entries(node);
    if (typeof content === 'string') parent.text += unescapeXml(content);
    else if (name === '#cdata') parent.text += content[0]?.['#text'] ?? '';
    else {
      const values = Object.entries(attributes).map(([key, value]) => [key.replace(/^.*:/, ''), unescapeXml(value)]);
      parent.children.push(fill(new XmlElement(name, Object.fromEntries(values)), content));
    }
  }
  return parent;
}

export const xmlText = (bytes: Buffer): string =>
  new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes, { stream: true });

/** The whole of a small document that people write themselves, and so one whose mistakes need a line number. */
export function parseXml(file: string, text: string): XmlElement {
  // Its CommonJS form is one file, and loads in a fraction of the time.
  const { XMLParser, XMLValidator }: typeof import('fast-xml-parser') = createRequire(import.meta.url)(
    'fast-xml-parser',
  );
  // Editors leave space or a comment before the declaration, which says nothing that is still needed.
  const body = text.replace(/<\?xml\s[^>]*\?>/i, (declaration) => declaration.replace(/[^\n]/g, ''));
  const verdict = XMLValidator.validate(body);
  if (verdict !== true) {
    const { line, msg } = verdict.err;
    const cause = msg.startsWith("Invalid '[") ? 'It ends too early.' : msg;
    throw new SemapError(`${file}:${line}: this is not well-formed XML. ${cause}`);
  }
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    ignorePiTags: true,
    parseTagValue: false,
    processEntities: false,
    trimValues: false,
    cdataPropName: '#cdata',
  });
  try {
    return fill(new XmlElement(''), parser.parse(body)).children[0] ?? new XmlElement('');
  } catch (error) {
    throw new SemapError(`${file} cannot be read as XML. ${(error as Error).message}`);
  }
}
