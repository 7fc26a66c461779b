import { byId } from './dom.js';

const TOOLS = ['measure', 'paste', 'legend'] as const;

export type ToolName = (typeof TOOLS)[number];

/** The buttons of the tools, and the panel that shows one of them at a time. */
export class ToolPanel {
  open?: ToolName;

  constructor(private readonly changed: () => void) {
    for (const name of TOOLS) byId(`${name}-button`).onclick = () => this.show(this.open === name ? undefined : name);
    byId('tool-close').onclick = () => this.show(undefined);
  }

  show(tool: ToolName | undefined): void {
    this.open = tool;
    byId('tool').hidden = !tool;
    document.body.classList.toggle('measuring', tool === 'measure');
    for (const name of TOOLS) {
      byId(name).hidden = name !== tool;
      byId(`${name}-button`).setAttribute('aria-pressed', String(name === tool));
    }
    if (tool === 'paste') byId('paste-text').focus();
    this.changed();
  }
}
