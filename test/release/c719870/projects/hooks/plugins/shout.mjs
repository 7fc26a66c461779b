import { see } from './seen.js';

const shout = (node) => ({
  ...node,
  ...(node.type === 'text' && { value: node.value.replace('own', 'OWN') }),
  ...(node.children && { children: node.children.map(shout) }),
});

export default () => ({
  name: 'shout',
  parse(text, context) {
    see('parse', { Context: context });
    return {
      type: 'root',
      children: [{ type: 'span', style: { bold: true }, children: [{ type: 'text', value: `${text}!` }] }],
    };
  },
  transformText(tree, context) {
    see('transformText', { Context: context, TextNode: tree });
    return shout(tree);
  },
});
