import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../common/paths';
import { allRules, findRule, ruleText } from './rules';
import { specLink } from './spec-links';

test('each group numbers its rules from 1, with no gap or repeat', () => {
  const seen = new Map();
  for (const { id, group } of allRules()) {
    const prefix = seen.get(group)?.prefix ?? id.split('-')[0];
    const number = (seen.get(group)?.number ?? 0) + 1;
    expect(id).toBe(`${prefix}-${number}`);
    seen.set(group, { prefix, number });
  }
  expect(seen.size).toBeGreaterThan(0);
});

test('every rule has a grade, a sentence and a place in the specification', () => {
  for (const { grade, text, spec } of allRules()) {
    expect(grade).toMatch(/^[ABC]$/);
    expect(text).toMatch(/\w.*\.$/);
    expect(spec.join(' ')).toMatch(/^((#[\w.-]+|\d{5})( |$))+$/);
  }
});

test('a rule is found by its id, and an unknown id still has a text', () => {
  expect(ruleText('LOC-3')).toMatch(/NULL/);
  expect(findRule('LOC-99')).toBeUndefined();
  expect(ruleText('LOC-99')).toMatch(/not in the catalogue/);
});

test('every id that a message, a page or a case cites is a rule', () => {
  const files = ['cases', 'docs', 'native', 'shaders', 'suite', 'tools']
    .flatMap((folder) =>
      readdirSync(path.join(packageRoot, folder), { recursive: true }).map((name) => path.join(folder, name)),
    )
    .filter((file) => /\.(ts|js|json|md|txt|cpp|h|frag|vert|glsl)$/.test(file) && !file.endsWith('.test.ts'));
  const cited = ['README.md', ...files].flatMap((file) => {
    const ids = readFileSync(path.join(packageRoot, file), 'utf8').match(/(?<![\w-])[A-Z]{1,5}-\d{1,3}\b/g) ?? [];
    return ids.filter((id) => !/^(UTF|SHA|CRC)-/.test(id)).map((id) => ({ file, id }));
  });
  expect(cited.length).toBeGreaterThan(allRules().length);
  expect(cited.filter(({ id }) => !findRule(id))).toEqual([]);
});

test('every rule links to the specification', () => {
  expect(allRules().filter(({ spec }) => !spec.some(specLink))).toEqual([]);
  expect(['#common-render-pass-data-races', '#VkRenderingInfo', '09556'].map(specLink)).toEqual([
    'https://docs.vulkan.org/spec/latest/chapters/renderpass.html#common-render-pass-data-races',
    'https://docs.vulkan.org/refpages/latest/refpages/source/VkRenderingInfo.html',
    undefined,
  ]);
});
