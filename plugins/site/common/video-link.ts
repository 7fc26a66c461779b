import { clockParts } from './wording.js';

const isOn = ({ hostname }: URL, ...sites: string[]): boolean =>
  sites.some((site) => hostname === site || hostname.endsWith(`.${site}`));

/** The address that opens a video at a time. Nothing for one that is not http or https. */
export function videoLink(video: string | undefined, time: number): string | undefined {
  let url: URL;
  try {
    url = new URL(video ?? '');
  } catch {
    return undefined;
  }
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return undefined;
  const [hours, minutes, seconds] = clockParts(time);
  const whole = Math.round(time);
  url.hash = '';
  if (isOn(url, 'youtube.com', 'youtu.be', 'youtube-nocookie.com')) {
    const isEmbedded = url.pathname.startsWith('/embed/');
    url.searchParams.delete(isEmbedded ? 't' : 'start');
    url.searchParams.set(isEmbedded ? 'start' : 't', isEmbedded ? String(whole) : `${whole}s`);
  } else if (isOn(url, 'twitch.tv')) {
    url.searchParams.set(url.hostname === 'player.twitch.tv' ? 'time' : 't', `${hours}h${minutes}m${seconds}s`);
  } else {
    // The standard for video files, which many other sites follow.
    url.hash = `t=${whole}`;
  }
  return url.href;
}
