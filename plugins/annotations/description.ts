import type { Anchor } from 'semap/plugin';

/** The parts of a GPS description such as `[Bot] || -> Wreck`. */
export interface Description {
  bot: boolean;
  /** How many bars push the label sideways. */
  spaces: number;
  anchor?: Anchor;
  text: string;
}

const START = /^\s*(\[Bot\])?\s*(?:(?:(\|+) +)?([\^v_¯-]>|<[\^v_¯-]|\^\^|vv|xx)(?:\s|$))?/;

export function parseDescription(description: string): Description {
  const [start = '', bot, bars = '', anchor] = START.exec(description) ?? [];
  const text = description.slice(start.length).trim();
  // The game fills this in for every GPS entry made from the player's position.
  const isDefault = text === 'Current position';
  return {
    bot: bot !== undefined,
    spaces: bars.length,
    anchor: anchor as Anchor | undefined,
    text: isDefault ? '' : text,
  };
}

/** The reverse of `parseDescription`. */
export function writeDescription({ bot, spaces, anchor, text }: Description): string {
  return [bot && '[Bot]', anchor && '|'.repeat(spaces), anchor, text].filter(Boolean).join(' ');
}
