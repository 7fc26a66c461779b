// Compiles each *.as.ts file, which is AssemblyScript, to dist/*.wasm. Results are kept, since the compiler is slow to start.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const KEPT = 'node_modules/.cache/semap-wasm';
const FLAGS =
  '-O3 --runPasses inlining-optimizing --runtime stub --enable simd --noAssert --importMemory --use abort='.split(' ');

export async function compileWasm() {
  const compiler = readFileSync('node_modules/assemblyscript/package.json');
  const sources = ['src', 'plugins'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((path) => path.endsWith('.as.ts'))
      .map((path) => join(folder, path)),
  );
  mkdirSync(KEPT, { recursive: true });
  for (const source of sources) {
    const hash = createHash('sha1').update(compiler).update(String(FLAGS)).update(readFileSync(source)).digest('hex');
    const kept = join(KEPT, `${hash}.wasm`);
    if (!existsSync(kept)) {
      const asc = await import('assemblyscript/asc');
      const { error, stderr } = await asc.main([source, '--outFile', kept, ...FLAGS]);
      if (error) throw new Error(`${source} does not compile.\n${stderr}`);
    }
    copyFileSync(kept, join('dist', basename(source).replace('.as.ts', '.wasm')));
  }
}
