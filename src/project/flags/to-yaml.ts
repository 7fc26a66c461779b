import { Document, isPair, visit } from 'yaml';
import type { ProjectFile } from '../config/project-file.js';

/** A project file as a person would write it, with options and short lists on one line. */
export function toYaml(file: ProjectFile): string {
  const document = new Document(file, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, ancestors) {
      const isEntry = ancestors.length === 4 && !isPair(ancestors[3]) && node.items.some(isPair);
      const holdsCollections = node.items.some((item) => !isPair(item) && (item as { items?: unknown }).items);
      node.flow = ancestors.length > 1 && !isEntry && !holdsCollections;
    },
  });
  // Double quotes would make a Windows path's backslashes hard to edit.
  return document.toString({ singleQuote: true, lineWidth: 0 });
}
