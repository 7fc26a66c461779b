/** How a run of text looks. Sizes are pixels before the project's `scale`. */
export interface TextStyle {
  size?: number;
  color?: string;
  bold?: boolean;
  italic?: boolean;
  halo?: string;
  haloWidth?: number;
}

/** The tree that every markup gives: unist nodes. */
export type TextNode = { type: 'root'; children: TextNode[] } | { type: 'text'; value: string };
