// Lets a case that does not care which format an attachment has use one that the device offers.
import { locatingMistakes } from '../catalogue/case-file';
import type { Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import type { Verdict } from '../judge/verdict';
import { renderExpected } from '../model/model';
import type { Checks } from '../plan/checks';
import type { Capabilities } from '../plan/device';
import { vk } from '../plan/spelling';
import { hasOwnGlsl } from '../scenario/scenario';
import { prepare, type Prepared } from './prepare';

/** By attachment, the format that it gets in place of its own. */
export type Substitutes = Record<string, string>;

/** Formats that can stand for each other, the best first. Multisampling is optional for integer formats alone. */
const KINDS = [
  ['d32_sfloat', 'x8_d24_unorm_pack32', 'd16_unorm'],
  ['d32_sfloat_s8_uint', 'd24_unorm_s8_uint', 'd16_unorm_s8_uint'],
  ['s8_uint', 'd24_unorm_s8_uint', 'd32_sfloat_s8_uint'],
  ['r8g8b8a8_uint', 'r8g8b8a8_unorm'],
  ['r32_uint', 'r16g16b16a16_sfloat'],
];

/** For the images that the device cannot create. Attachments that share a format go on sharing one, as a resolve needs. */
export function substitutesFor(job: Job, { scenario, draft }: Prepared, device: Capabilities): Substitutes {
  const mayChange = scenario.attachments.filter(({ name, check, format: { isColor } }) => {
    const { format, viewFormat, anyFormat = format === undefined } = job.case.attachments[name];
    // A case's own shaders have their own types, and its golden holds its own formats.
    return anyFormat && !viewFormat && !(hasOwnGlsl(scenario) && (check || isColor));
  });
  return Object.fromEntries(
    mayChange.flatMap(({ name, format }) => {
      const alike = draft.needs.images.filter((image) => image.format === vk('FORMAT', format.name));
      const suits = (other: string): boolean =>
        alike.every((image) => device.supportsImage({ ...image, format: vk('FORMAT', other) }));
      const other = !suits(format.name) && KINDS.find((kind) => kind.includes(format.name))?.find(suits);
      return other ? [[name, other]] : [];
    }),
  );
}

/** The job with other formats. It answers to the model, if that can draw it. */
export function withSubstitutes(job: Job, substitutes: Substitutes): Job {
  const attachments = Object.fromEntries(
    Object.entries(job.case.attachments).map(([name, spec]) => [
      name,
      Object.hasOwn(substitutes, name) ? { ...spec, format: substitutes[name] } : spec,
    ]),
  );
  const isModelled = !job.case.invalid && !job.case.steps.some((step) => step.op === 'draw' && step.glsl);
  return { ...job, case: { ...job.case, attachments, ...(isModelled && { golden: 'model' }) } };
}

export interface Substituted {
  substitutes: Substitutes;
  job: Job;
  prepared: Prepared;
}

/** The job again, with formats that the device has. There is none if that changes nothing, or makes no valid case. */
export function substituted(original: Job, substitutes: Substitutes, checks?: Checks): Substituted | undefined {
  if (Object.keys(substitutes).length === 0) return undefined;
  const job = withSubstitutes(original, substitutes);
  try {
    const prepared = prepare(job, checks);
    if (job.case.golden === 'model') locatingMistakes(job, () => renderExpected(prepared.scenario));
    return { substitutes, job, prepared };
  } catch (error) {
    if (error instanceof CannotRun) return undefined;
    throw error;
  }
}

export function noteSubstitutes(verdict: Verdict, original: Job, { job, substitutes }: Substituted): Verdict {
  if (verdict.status === 'skip') return verdict;
  const changes = Object.entries(substitutes).map(
    ([name, format]) => `"${name}" is ${format} in place of ${original.case.attachments[name].format ?? 'the default'}`,
  );
  const judged = job.case.golden === 'model' ? ', and the model takes the place of the golden' : '';
  return {
    ...verdict,
    substitutes,
    notes: [...(verdict.notes ?? []), `on this device ${changes.join(', ')}${judged}`],
  };
}
