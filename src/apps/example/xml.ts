export const escapeXml = (text: string): string =>
  text.replace(/[&<>"]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[sign] ?? sign);

/** An element that holds text. */
export const field = (name: string, value: string | number | boolean): string =>
  `<${name}>${escapeXml(String(value))}</${name}>`;

/** An element that holds others, one to a line. `tag` may carry attributes. */
export const element = (tag: string, children: readonly string[]): string =>
  children.length ? `<${tag}>\n${children.join('\n')}\n</${tag.split(' ')[0]}>` : `<${tag} />`;

const NAMESPACES = 'xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const xmlDocument = (root: string, children: readonly string[]): string =>
  `<?xml version="1.0"?>\n${element(`${root} ${NAMESPACES}`, children)}\n`;
