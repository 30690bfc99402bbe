// Inputs whose descriptors are written for a heap (VK_EXT_descriptor_heap).
import { layout, setIn, usageOf } from './support/edits';
import { HEAP_WRITE, heapInput } from './support/extras';
import { pairs } from './support/pairs';

export const heap = pairs('heap', () => [
  {
    name: 'input_in_attachment_layout',
    rule: 'LAY-1',
    mistake: 'The heap descriptor of an input names COLOR_ATTACHMENT_OPTIMAL.',
    twin: heapInput(),
    calls: setIn({ call: HEAP_WRITE }, 'pResources.0.data.pImage', { layout: layout('color_attachment_optimal') }),
    expect: ['VUID-VkImageDescriptorInfoEXT-layout-11219'],
  },
  {
    name: 'without_usage',
    rule: 'LAY-1',
    mistake: 'The heap descriptor of an input views an image without input attachment usage.',
    twin: heapInput(),
    calls: usageOf('spare', 'color_attachment'),
    expect: ['VUID-VkResourceDescriptorInfoEXT-type-11460'],
  },
]);
