import { CALLBACK } from '../../common/data.js';

/** A data file's script element, which is handed the file's value while it runs. */
type DataScript = HTMLScriptElement & { received?: unknown };

Object.assign(window, {
  [CALLBACK]: (received: unknown) => Object.assign(document.currentScript ?? {}, { received }),
});

/** The value of a data file. */
export function load<T>(address: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const script: DataScript = document.createElement('script');
    script.onload = script.onerror = () => {
      script.remove();
      if ('received' in script) resolve(script.received as T);
      else reject(new Error(`${address.split('?')[0]} is missing or damaged.`));
    };
    script.src = address;
    document.head.append(script);
  });
}

/** The bytes of a data file that holds them deflated, in base64. */
export const loadBytes = (address: string): Promise<Uint8Array> => load<string>(address).then(inflate);

export async function inflate(base64: string): Promise<Uint8Array> {
  const text = atob(base64);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Nothing if the picture is missing or damaged. */
export function loadImage(src: string): Promise<HTMLImageElement | undefined> {
  const image = Object.assign(new Image(), { src });
  return new Promise((resolve) => {
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
  });
}
