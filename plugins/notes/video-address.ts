const VIDEO_SITE = String.raw`(?:www\.|m\.)?(?:youtube\.com|youtu\.be|twitch\.tv|vimeo\.com)/`;

/** A web address inside other text. That of a known video site may lack its `https://`. */
export const ADDRESS = new RegExp(String.raw`(?:https?://|\b${VIDEO_SITE})[^\s<>]*[^\s<>().,]`, 'i');

export const isOnVideoSite = (address: string): boolean =>
  new RegExp(`^(?:https?://)?${VIDEO_SITE}`, 'i').test(address);

/** The address with its `https://`, or nothing if it is not one of the web. */
export function webAddress(typed: string): string | undefined {
  const address = isOnVideoSite(typed) && !/^http/i.test(typed) ? `https://${typed}` : typed;
  return /^https?:\/\/\S+$/i.test(address) && URL.canParse(address) ? address : undefined;
}

function pageKind({ hostname, pathname, searchParams }: URL): string | undefined {
  if (/(^|\.)youtube(-nocookie)?\.com$/.test(hostname)) {
    if (
      /^\/(playlist|embed\/videoseries|watch)\/?$/.test(pathname) &&
      searchParams.has('list') &&
      !searchParams.has('v')
    )
      return 'a playlist';
    if (/^\/(@|c\/|channel\/|user\/)/.test(pathname)) return 'a channel';
  }
  if (/^(www\.|m\.)?twitch\.tv$/.test(hostname)) {
    if (pathname.startsWith('/collections/')) return 'a playlist';
    if (/^\/\w+(\/videos)?\/?$/.test(pathname)) return 'a channel';
  }
  return /(^|\.)vimeo\.com$/.test(hostname) && /^\/(showcase|album)\/\d+\/?$/.test(pathname) ? 'a playlist' : undefined;
}

/** A warning if the address is that of a playlist or a channel, where a link cannot jump to a time. */
export function notOneVideo(part: string, address: string): string | undefined {
  const kind = URL.canParse(address) && pageKind(new URL(address));
  if (!kind) return undefined;
  return `${part}'s video ${address} is ${kind}, so its links cannot jump to a time. Open the episode itself, and copy that address.`;
}
