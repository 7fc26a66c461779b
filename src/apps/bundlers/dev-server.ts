import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ViteDevServer } from 'vite';
import type { BuildOptions, BuildResult } from '../../api/build.js';
import { mediaType } from '../../storage/files/media-type.js';
import { watch } from '../library/watch.js';
import { allFiles, MAPS_FOLDER, VIRTUAL_ID } from './virtual-module.js';

export interface LiveMaps {
  /** The last good build. Until there is one, it waits for the first, or rejects with what went wrong. */
  latest(): Promise<BuildResult>;
  close(): Promise<void>;
}

function fileAt(url: string, base: string): string | undefined {
  try {
    const path = decodeURIComponent(url.split('?')[0]);
    const prefix = decodeURIComponent(base) + MAPS_FOLDER;
    return path.startsWith(prefix) ? path.slice(prefix.length).replace(/\/$/, '/index.html') : undefined;
  } catch {
    return undefined;
  }
}

/** Watches the project for Vite's dev server, serves the files that it builds and no others, and reloads the page. */
export function serveMaps(server: ViteDevServer, options: BuildOptions): LiveMaps {
  const { logger, base } = server.config;
  let result: BuildResult | undefined;
  let failure: Error | undefined;
  let attempted = (): void => {};
  const firstAttempt = new Promise<void>((resolve) => {
    attempted = resolve;
  });

  const watcher = watch({
    ...options,
    onBuild(next) {
      for (const warning of next.warnings) if (!result?.warnings.includes(warning)) logger.warn(`[semap] ${warning}`);
      const isFirst = !result && !failure;
      result = next;
      attempted();
      if (isFirst) return;
      const module = server.moduleGraph.getModuleById(VIRTUAL_ID);
      if (module) server.moduleGraph.invalidateModule(module);
      server.ws.send({ type: 'full-reload' });
    },
    onError(error) {
      failure = error;
      attempted();
      logger.error(`[semap] ${error.message}`);
      server.ws.send({ type: 'error', err: { message: error.message, stack: '', plugin: 'semap' } });
    },
  });

  server.middlewares.use(async (request, response, next) => {
    const file = fileAt(request.url ?? '', base);
    if (!file) return next();
    await firstAttempt;
    if (!result || !allFiles(result).includes(file)) return next();
    const headers = { 'Content-Type': mediaType(file), 'Cache-Control': 'no-store' };
    await readFile(join(result.out, file)).then((bytes) => response.writeHead(200, headers).end(bytes), next);
  });

  return {
    async latest() {
      await firstAttempt;
      if (!result) throw failure ?? new Error('The server was closed before the maps were built.');
      return result;
    },
    close: () => watcher.close().finally(attempted),
  };
}
