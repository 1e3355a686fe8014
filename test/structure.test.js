// The import rule of docs/design.md.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const CORE = ['model', 'regions', 'datapath', 'prove', 'logic', 'derive'];
const MAY_IMPORT = {
  model: [],
  regions: ['model'],
  datapath: ['model'],
  prove: ['model', 'regions', 'datapath'],
  logic: [],
  derive: ['model', 'regions', 'prove', 'logic'],
  formats: CORE,
  cli: [...CORE, 'formats'],
  'index.ts': [...CORE, 'formats'],
};

/** The imports of a source file that break the rule. Only `cli` may touch files or the terminal. */
function strayImports(file, text) {
  const folderOf = (path) => path.split(sep)[0];
  const own = folderOf(file);
  const targets = [...text.matchAll(/(?:from|import\()\s*'([^']+)'/g)].map(([, target]) => target);
  return targets.filter((target) => {
    if (!target.startsWith('.'))
      return own !== 'cli' && /^(node:(fs|child_process)|chalk|commander|cli-table3)/.test(target);
    return ![own, ...MAY_IMPORT[own]].includes(folderOf(join(dirname(file), target)));
  });
}

const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name));

test('every folder imports only what it may', () => {
  const stray = filesIn('src').flatMap((path) => {
    const file = relative(join(ROOT, 'src'), path);
    return strayImports(file, readFileSync(path, 'utf8')).map((target) => `${file}: ${target}`);
  });
  expect(stray).toEqual([]);
});

test('the rule catches a planted import', () => {
  const text =
    "import { a } from '../derive/plan.js';\nimport { b } from '../model/table.js';\nawait import('node:fs');";
  expect(strayImports(join('prove', 'x.ts'), text)).toEqual(['../derive/plan.js', 'node:fs']);
});

test('the independent checkers share no code with the product', () => {
  for (const path of filesIn('test/oracle')) expect(readFileSync(path, 'utf8')).not.toMatch(/from '(?!\.\/)/);
});
