import { formatNamed } from '../formats/format';
import { blankPlane, UNDEFINED } from '../formats/plane';
import { withTolerance } from './tolerance';

function slackOfRow(reds: number[], edges: boolean) {
  const [format] = formatNamed('r8g8_unorm').aspects;
  const plane = blankPlane({ name: 'row', format, width: reds.length, height: 1, layers: 1, samples: 1 });
  plane.codes.set(reds.flatMap((red) => [red, 0]));
  return [...withTolerance(plane, { steps: 2, edges, reason: 'A test.' }).slack];
}

test('without `edges`, every channel gets the stated steps', () => {
  expect(slackOfRow([0, 255], false)).toEqual([2, 2, 2, 2]);
});

test('a slope adds its rise to the channel that has it', () => {
  expect(slackOfRow([10, 10, 15], true)).toEqual([2, 2, 7, 2, 7, 2]);
});

test('only the texels beside an edge are left out', () => {
  expect(slackOfRow([0, 0, 99, 99], true)).toEqual([2, 2, UNDEFINED, UNDEFINED, UNDEFINED, UNDEFINED, 2, 2]);
});
