// Compiles kernels/ to WebAssembly, embedded in a module so that no loader has to find a file.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const flags =
  '-O3 --enable simd --runtime stub --noAssert --importMemory --initialMemory 1 -o kernels.wasm';
let binary;
const { error, stderr } = await asc.main(['kernels/index.ts', ...flags.split(' ')], {
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
writeFileSync(
  'src/linalg/kernels.generated.ts',
  `export const kernelsBase64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
