import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from './build';

test('the build follows the sources as they come, change and go', () => {
  const root = mkdtempSync(path.join(tmpdir(), 'local read-'));
  const source = path.join('suite', 'answer.ts');
  const output = path.join(root, 'dist', 'suite', 'answer.js');
  mkdirSync(path.join(root, 'suite'));
  writeFileSync(path.join(root, source), 'export const answer: number = 1;');
  writeFileSync(path.join(root, 'suite', 'answer.test.ts'), '');
  expect(build(root)).toEqual([source]);
  expect(build(root)).toEqual([]);

  writeFileSync(path.join(root, source), 'export const answer: number = 42;');
  expect(build(root)).toEqual([source]);
  expect(require(output).answer).toBe(42);

  rmSync(output);
  expect(build(root)).toEqual([source]);

  rmSync(path.join(root, source));
  build(root);
  expect(existsSync(output)).toBe(false);
  rmSync(root, { recursive: true });
});
