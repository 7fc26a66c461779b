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

/** Parses a whole definition file. People write these themselves, so a mistake is reported with its line. */
export function parseXml(file: string, text: string): XmlElement {
  // The package's CommonJS form is one file, and loads in a fraction of the time.
  const { XMLParser, XMLValidator }: typeof import('fast-xml-parser') = createRequire(import.meta.url)(
    'fast-xml-parser',
  );
  // The declaration is removed, because modders put space or a comment before it, which the validator refuses.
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
