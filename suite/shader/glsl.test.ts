import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { compileGlsl, GlslError } from './glsl';

const SOURCE = '#version 450\nvoid main() {}';

test.each(['vertex', 'fragment', 'compute'])('a %s shader becomes SPIR-V 1.5', (stage) => {
  const [magic, version] = new Uint32Array(compileGlsl(SOURCE, stage, 'empty').buffer);
  expect([magic, version]).toEqual([0x07230203, 0x00010500]);
});

test("an error carries the compiler's log", () => {
  const compile = () => compileGlsl('#version 450\n\nvoid main() { oops; }', 'fragment', 'my shader.frag');
  expect(compile).toThrow(GlslError);
  expect(compile).toThrow(/my shader.frag:3: error: 'oops'/);
});

test('the cache on disk serves a new process, unless it is damaged', () => {
  const cache = mkdtempSync(path.join(tmpdir(), 'localread-'));
  const compile = jest.fn(() => Uint8Array.of(1, 2, 3, 4));
  jest.doMock('../stack/addon', () => ({ addonFile: () => 'glsl.node', loadAddon: () => ({ compile }) }));
  jest.doMock('../common/paths', () => ({ cacheFolder: () => cache }));
  const compileAfresh = () => {
    jest.resetModules();
    return [...require('./glsl').compileGlsl(SOURCE, 'compute', 'empty')];
  };

  expect([compileAfresh(), compileAfresh()]).toEqual([
    [1, 2, 3, 4],
    [1, 2, 3, 4],
  ]);
  expect(compile).toHaveBeenCalledTimes(1);

  const entry = readdirSync(cache, { recursive: true, withFileTypes: true }).find((found) => found.isFile());
  const file = path.join(entry.parentPath, entry.name);
  writeFileSync(file, readFileSync(file).subarray(0, -1));
  expect(compileAfresh()).toEqual([1, 2, 3, 4]);
  expect(compile).toHaveBeenCalledTimes(2);
  rmSync(cache, { recursive: true });
});
