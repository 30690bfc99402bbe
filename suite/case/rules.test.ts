import { allRules, findRule, ruleText } from './rules';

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
