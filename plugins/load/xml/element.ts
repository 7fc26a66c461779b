import { unescapeXml } from './values.js';

const ATTRIBUTE = /\s(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** An element, with those of its children that were kept. */
export class XmlElement {
  text = '';
  readonly children: XmlElement[] = [];

  constructor(
    readonly name: string,
    /** Either values by name, without prefixes, or the unparsed text of the start tag. */
    private readonly attributes: Record<string, string> | string = '',
  ) {}

  attribute(name: string): string | undefined {
    if (typeof this.attributes !== 'string') return this.attributes[name];
    if (!this.attributes.includes(name)) return undefined;
    ATTRIBUTE.lastIndex = 0;
    for (let match = ATTRIBUTE.exec(this.attributes); match; match = ATTRIBUTE.exec(this.attributes)) {
      if (match[1] === name) return unescapeXml(match[2] ?? match[3]);
    }
    return undefined;
  }

  /** The first child of that name. One marked `xsi:nil` counts as absent. */
  child(name: string): XmlElement | undefined {
    for (const child of this.children) {
      if (child.name === name) return child.attributes && child.attribute('nil') === 'true' ? undefined : child;
    }
    return undefined;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** A child's text, else an attribute, without the space around it. Nothing if it is empty. */
  field(name: string): string | undefined {
    return (this.child(name)?.text ?? this.attribute(name))?.trim() || undefined;
  }

  /** `xsi:type`, without the prefix that the game may leave off. */
  get type(): string | undefined {
    return this.attribute('type')?.trim().replace('MyObjectBuilder_', '');
  }
}
