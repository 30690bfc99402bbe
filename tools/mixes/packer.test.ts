import { deviceWithout } from '../fuzz/testing/device';
import { morePacks } from './packer';

const packed = (words, earlier = [], device = deviceWithout()) => morePacks(earlier, device, words);

test('two values of one field go into two packs, and an optional one stays apart from the others', () => {
  const words = ['draws=indexed', 'draws=indirect', 'descriptors=template', 'descriptors=copy', 'stages=geometry'];
  expect(packed([...words, 'descriptors=push'])).toEqual([
    ['draws=indexed', 'descriptors=template'],
    ['draws=indirect', 'descriptors=copy'],
    ['stages=geometry', 'descriptors=push'],
  ]);
});

test('a value gets the trait without which it would do nothing', () => {
  expect(packed(['commandBuffers=nested'])).toEqual([['secondaries', 'commandBuffers=nested']]);
});

test('a value is left out if it changes nothing, meets a known bug, is not offered or has a pack already', () => {
  const pair = ['descriptors=template', 'commandPool=reset'];
  expect(packed([...pair, 'draws=indexed'])).toEqual([[...pair, 'draws=indexed']]);
  expect(packed([...pair, 'draws=direct', 'wholeDepthReads=true'])).toEqual([pair]);
  expect(packed([...pair, 'draws=indexed'], [['draws=indexed', 'batch=true']])).toEqual([pair]);
  expect(packed(['stages=geometry', 'descriptors=push'], [], deviceWithout('geometryShader'))).toEqual([]);
});
