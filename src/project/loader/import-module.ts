/** Imports a module by its address. In the bundle, scripts/bundle.mjs puts the loader's own function in its place. */
// biome-ignore lint/suspicious/noExplicitAny: a user's module may export anything
export const importModule = (url: string): Promise<any> => import(/* @vite-ignore */ url);
