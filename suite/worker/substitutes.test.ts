import type { Case } from '../case/case';
import { caseOf, draw, pass } from '../case/testing/cases';
import { jobsOf } from '../catalogue/job';
import type { Capabilities, ImageInfo } from '../plan/device';
import { prepare } from './prepare';
import { noteSubstitutes, substituted, substitutesFor } from './substitutes';

/** It has neither 32-bit depth nor integer multisampling. */
const DEVICE = {
  supportsImage: ({ format, samples }: ImageInfo) =>
    !format.includes('D32') && !(samples > 1 && /\dA8_UINT/.test(format)),
} as Capabilities;

function fitted(testCase: Case) {
  const [job] = jobsOf(testCase);
  const substitutes = substitutesFor(job, prepare(job), DEVICE);
  return { job, substitutes, other: substituted(job, substitutes) };
}

const withDepth = (z: Case['attachments'][string]) =>
  caseOf(pass([draw({ writes: [0], depth: {} })], { depthStencil: 'z' }), { attachments: { z } });

const resolving = (mode?: 'sample_zero') =>
  caseOf(pass([], { color: ['a'], resolve: { a: { to: 'b', mode } } }), {
    attachments: { a: { samples: 4 }, c: { format: 'r8g8b8a8_uint' } },
  });

test('a case that does not care gets what the device has, answers to the model, and says so', () => {
  const { job, other } = fitted(withDepth({ format: 'd32_sfloat_s8_uint', anyFormat: true }));
  expect(other.prepared.draft.needs.images.map(({ format }) => format)).toContain('VK_FORMAT_D24_UNORM_S8_UINT');
  expect(other.job.case.golden).toBe('model');
  expect(noteSubstitutes({ status: 'pass' }, job, other)).toEqual({
    status: 'pass',
    substitutes: { z: 'd24_unorm_s8_uint' },
    notes: [expect.stringMatching(/"z" is d24_unorm_s8_uint in place of d32_sfloat_s8_uint, and the model/)],
  });
});

test('a format that is just named stays, and so does one that the device has', () => {
  expect(fitted(withDepth({ format: 'd32_sfloat' })).other).toBeUndefined();
  expect(fitted(withDepth({ format: 'd16_unorm', anyFormat: true })).other).toBeUndefined();
});

test('a resolve target follows its attachment, unless the case is then invalid', () => {
  expect(fitted(resolving()).other.substitutes).toEqual({ a: 'r8g8b8a8_unorm', b: 'r8g8b8a8_unorm' });
  expect(fitted(resolving('sample_zero'))).toMatchObject({ substitutes: { a: 'r8g8b8a8_unorm' }, other: undefined });
});
