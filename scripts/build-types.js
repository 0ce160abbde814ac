// Writes the library's declarations, with the file extensions that Node's resolution asks for.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const OUT = 'dist/types';
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const program = ts.createProgram(['src/index.ts'], {
  ...options,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: 'src',
  outDir: OUT,
  types: [],
});

/** Only what the entry's declarations lead to is written. `name` is a path in src, less `.ts`. */
const written = new Set();
function declare(name) {
  if (written.has(name)) return;
  written.add(name);
  let text;
  const source = program.getSourceFile(`src/${name}.ts`);
  const { diagnostics } = program.emit(source, (_, emitted) => (text = emitted));
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  const linked = text.replace(/(?<=(?:from |import\()['"])\.[^'"]*/g, (specifier) => {
    const isFile = existsSync(join('src', dirname(name), `${specifier}.ts`));
    const target = isFile ? specifier : `${specifier}/index`;
    declare(join(dirname(name), target));
    return `${target}.js`;
  });
  mkdirSync(join(OUT, dirname(name)), { recursive: true });
  writeFileSync(join(OUT, `${name}.d.ts`), linked);
}

rmSync(OUT, { recursive: true, force: true });
declare('index');
