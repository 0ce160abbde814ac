// Installs the locked dependencies, unless they are there already.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { packages } = read('package-lock.json');
const installed = Object.keys({
  ...packages[''].dependencies,
  ...packages[''].devDependencies,
}).every((name) => {
  const folder = `node_modules/${name}`;
  return (
    existsSync(`${folder}/package.json`) &&
    read(`${folder}/package.json`).version === packages[folder].version
  );
});

// The flags undo what an outer npm may have put in the environment, and keep `prepare` from looping.
const flags = '--include=dev --ignore-scripts --global=false --dry-run=false';
if (!installed) execSync(`npm ci ${flags}`, { stdio: ['ignore', process.stderr, 'inherit'] });
