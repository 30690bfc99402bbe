import { findingsHeadline, findingsIn } from './findings';

const section = (id: string, standing: string, topic: string) =>
  `## ${id}\n\n- **Standing:** ${standing}\n- **Topic:** ${topic}\n- **Case:** \`a.b.dynamic\`, and more\n\n`;

test('only settled findings count as bugs', () => {
  const sections = [
    section('x-one', 'settled', 'local read'),
    section('x-2d', 'settled', 'other'),
    section('x-three', 'open', 'local read'),
  ];
  const findings = findingsIn(`# Title\n\n${sections.join('')}## Gaps in the layer\n`);
  expect(findings[1]).toEqual({ id: 'x-2d', caseName: 'localread.a.b.dynamic', standing: 'settled', topic: 'other' });
  expect(findingsHeadline(findings)).toMatch(
    /^\*\*2 bugs.* 1 are in local read.*\n1 in what.*\n0 resting.* 1 differences/,
  );
});

test('a finding that is not marked is refused by name', () => {
  expect(() => findingsIn(section('x-one', 'sure', 'other'))).toThrow(
    'x-one needs a line "- **Standing:** settled" or',
  );
  expect(() => findingsIn(`## x-one\n\n${section('x-two', 'open', 'other')}`)).toThrow('x-one');
});
