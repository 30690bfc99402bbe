import { callsOfText, textOfCalls } from './lines';

const CALLS = [
  { fn: 'vkCmdDraw', args: { vertexCount: 3 }, tag: 'two\nlines' },
  { fn: 'vkCmdEndRendering', args: {} },
];

test.each([
  ['a spread', (calls) => [...calls]],
  ['a filter', (calls) => calls.filter(() => true)],
  ['JSON', (calls) => JSON.parse(JSON.stringify(calls))],
  ['their keys', (calls) => Object.values(calls)],
  ['joining', (calls) => [].concat(calls)],
])('calls come back whole from their text, when first seen through %s', (_, look) => {
  expect(look(callsOfText(textOfCalls(CALLS)))).toEqual(CALLS);
  expect(look(callsOfText(textOfCalls([])))).toEqual([]);
});

test('calls that nothing looks at are never parsed', () => {
  expect(textOfCalls(callsOfText('\nno JSON'))).toBe('\nno JSON');
});
