import type { Verdict } from '../judge/verdict';
import { describeSymptoms, symptomOf } from './symptom';

const SEGV = 'the worker was killed by SIGSEGV';

test.each([
  ['crash', `${SEGV} in call 35, vkCmdDraw (step 4); its last output: 0x1f`, 'a crash (SIGSEGV) in vkCmdDraw'],
  [
    'crash',
    `${SEGV}; its last output: a.c:1: slow | ../nir.c:77: f: Assertion \`x' failed.`,
    'a failed assertion at nir.c:77 (SIGSEGV)',
  ],
  ['crash', `after this case, ${SEGV}`, 'a crash while the device was destroyed (SIGSEGV)'],
  [
    'timeout',
    'the worker gave no answer in 2 s in call 9, vkQueueSubmit: the driver was running',
    'a hang in vkQueueSubmit',
  ],
  [
    'timeout',
    'the worker gave no answer in 2 s, outside any Vulkan call: the suite was running',
    'a hang of the suite',
  ],
  ['fail', 'vkCreateShadersEXT returned VK_ERROR_UNKNOWN', 'VK_ERROR_UNKNOWN in vkCreateShadersEXT'],
  [
    'fail',
    'unexpected validation error: VUID-vkCmdDraw-1, SYNC-2',
    'an unexpected validation error (VUID-vkCmdDraw-1)',
  ],
])('a %s with "%s"', (status, reason, words) => {
  expect(symptomOf({ status, reason } as Verdict)).toBe(words);
});

test('wrong texels are named by the aspects that are wrong in every case', () => {
  const wrong = (...names) => ({ status: 'fail', mismatches: names.map((attachment) => ({ attachment })) }) as Verdict;
  expect(describeSymptoms([wrong('a', 'z.depth'), wrong('z.depth')])).toBe('wrong depth');
  expect(describeSymptoms([wrong('a'), wrong('z.stencil')])).toBe('wrong texels');
});
