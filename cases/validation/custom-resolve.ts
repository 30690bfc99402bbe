// Mistakes with VK_EXT_custom_resolve.
import { inPipelineChain, inRendering } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';

const RESOLVING: Twin = {
  golden: 'model',
  attachments: { a: { samples: 4, check: false }, x: {} },
  steps: [
    { op: 'begin', color: ['a'], customResolve: { a: 'x' } },
    { op: 'draw', reads: [0], writes: [0], resolves: true },
    { op: 'end' },
  ],
};
const BEGIN_RESOLVE = 'vkCmdBeginCustomResolveEXT';

export const customResolve = pairs('custom_resolve', function* (): Generator<Pair> {
  const common = { rule: 'MS-6', twin: RESOLVING };
  yield {
    ...common,
    name: 'no_flag',
    mistake: 'An attachment has the custom resolve mode in a pass without the flag.',
    calls: inRendering({ flags: 0 }),
    expect: ['VUID-VkRenderingInfo-pColorAttachments-11515'],
  };
  yield {
    ...common,
    name: 'begun_twice',
    mistake: 'The resolve is begun twice.',
    calls: [{ call: BEGIN_RESOLVE, insert: [{ fn: BEGIN_RESOLVE, args: {} }] }],
    expect: [`VUID-${BEGIN_RESOLVE}-None-11518`],
  };
  yield {
    ...common,
    name: 'other_format',
    mistake: 'A pipeline declares another format than the resolve target has.',
    calls: inPipelineChain('VkCustomResolveCreateInfoEXT', { pColorAttachmentFormats: ['VK_FORMAT_R32_UINT'] }),
    expect: ['VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-11864'],
  };
});
