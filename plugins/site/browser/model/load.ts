import { CALLBACK } from '../../common/data.js';

const received = new WeakMap<object, unknown>();

Object.assign(window, { [CALLBACK]: (value: unknown) => received.set(document.currentScript ?? {}, value) });

/** The value of a data file. */
export function load<T>(address: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.onload = script.onerror = () => {
      script.remove();
      if (received.has(script)) resolve(received.get(script) as T);
      else reject(new Error(`${address.split('?')[0]} is missing or damaged.`));
    };
    script.src = address;
    document.head.append(script);
  });
}
