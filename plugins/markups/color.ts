import names from 'color-name';

/** A colour of the project's own, a CSS name, or 3, 4, 6 or 8 hex digits with the opacity last. */
export function readColor(typed: string, own: Record<string, string>): string | undefined {
  const ownName = Object.hasOwn(own, typed)
    ? typed
    : Object.keys(own).find((key) => key.toLowerCase() === typed.toLowerCase());
  if (ownName !== undefined) return own[ownName];
  const name = typed.toLowerCase().replace(/[ _-]/g, '');
  if (name === 'transparent' || Object.hasOwn(names, name)) return name;
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(typed)?.[1].toLowerCase();
  return digits && `#${digits.length > 4 ? digits : digits.replace(/./g, '$&$&')}`;
}

export const LINK = { color: '#1546a0', underline: true };
