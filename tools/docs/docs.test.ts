import { readFileSync } from 'node:fs';
import path from 'node:path';
import { selectCases } from '../../suite/catalogue/catalogue';
import { packageRoot } from '../../suite/common/paths';
import { manualBlocks } from './blocks';
import { table } from './markdown';
import { stalePages, withBlocks } from './markers';

test('the generated tables are current (if not, run `npm run docs`)', () => {
  expect(stalePages(manualBlocks()).map(({ file }) => file)).toEqual([]);
});

test('a block is refilled, and the text around it stays', () => {
  const page = 'a <!-- generated: one -->\nold\n<!-- end --> b';
  expect(withBlocks(page, { one: () => '$& new' })).toBe('a <!-- generated: one -->\n\n$& new\n\n<!-- end --> b');
  expect(() => withBlocks(page, { ones: () => '' })).toThrow('Did you mean "ones"?');
});

test('a bar in a cell stays text', () => {
  expect(table(['A'], [['x|y']])).toBe('| A    |\n| ---- |\n| x\\|y |');
});

test('docs/pitfalls.md shows every pitfall, with the errors that its case expects', () => {
  const sections = readFileSync(path.join(packageRoot, 'docs', 'pitfalls.md'), 'utf8').split('\n## ');
  for (const entry of selectCases(['localread.validation.pitfall.*.invalid.*'])) {
    const section = sections.find((text) => text.includes(`\`${entry.name.split('.')[3]}\``));
    for (const id of entry.make().case.invalid?.expect ?? []) expect(section).toContain(id);
  }
});
