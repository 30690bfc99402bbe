// How a case failed, without what varies from one case to the next.
import type { Verdict } from '../judge/verdict';
import { allOf, oneOf } from './lists';

export interface Symptom {
  /** Failures of different kinds never share a cause. */
  kind: string;
  /** Such as the signal, or the id of a message. */
  detail?: string;
  /** The Vulkan function. */
  call?: string;
}

export const WRONG_TEXELS = 'wrong texels';
const MOST_LISTED = 3;

/** The place in a driver's source, if its last words were those of a failed assertion. */
function assertionIn(output: string): string | undefined {
  const last = output.split(' | ').findLast((line) => /assert|unreachable|panicked/i.test(line));
  return last && /[\w.-]+\.(?:c|cc|cpp|h|hpp|rs):\d+/.exec(last)?.[0];
}

function partsOfSymptom({ status, reason = '', mismatches }: Verdict): Symptom {
  const [words, output = ''] = reason.split('; its last output');
  const call = /\bvk[A-Z]\w+/.exec(words)?.[0];
  const when = words.startsWith('after this case') ? ' while the device was destroyed' : '';
  if (status === 'timeout')
    return { kind: `a hang${words.includes('the suite was running') ? ' of the suite' : ''}${when}`, call };
  if (status === 'crash') {
    const assertion = assertionIn(output);
    const detail = /(?<=killed by )(?:an exception|\w+)|exited with status \d+|device was lost/.exec(words)?.[0];
    return { kind: `${assertion ? `a failed assertion at ${assertion}` : 'a crash'}${when}`, detail, call };
  }
  if (status !== 'fail') return { kind: words ? `${status}: ${words}` : status };
  const [, problem, id] = /^(unexpected|missing|surplus) validation error: ([^\s,;]+)/.exec(words) ?? [];
  if (problem) return { kind: `${problem === 'unexpected' ? 'an' : 'a'} ${problem} validation error`, detail: id };
  const result = /^vk\w+ returned (\w+)/.exec(words)?.[1];
  if (result) return { kind: result, call };
  if (!words) return { kind: mismatches ? WRONG_TEXELS : 'a failure' };
  return { kind: words.replace(/\b(step|call) \d+/g, '$1') };
}

export function kindOfSymptom(verdict: Verdict): string {
  return partsOfSymptom(verdict).kind;
}

function alternatives(words: (string | undefined)[]): string {
  const distinct = [...new Set(words)].flatMap((word) => word || []);
  const rest = distinct.splice(MOST_LISTED).length;
  return oneOf([...distinct, ...(rest ? [`${rest} more`] : [])]);
}

function inWords(symptoms: Symptom[]): string {
  const [details, calls] = [
    alternatives(symptoms.map(({ detail }) => detail)),
    alternatives(symptoms.map(({ call }) => call)),
  ];
  return `${symptoms[0].kind}${details && ` (${details})`}${calls && ` in ${calls}`}`;
}

/** The same for two verdicts if they fail the same way. */
export function symptomOf(verdict: Verdict): string {
  return inWords([partsOfSymptom(verdict)]);
}

function aspectsOf({ mismatches = [] }: Verdict): string[] {
  return mismatches.map(({ attachment }) => /\.(depth|stencil)\b/.exec(attachment)?.[1] ?? 'colour');
}

/** For failures of one kind. Of wrong texels, it names the aspects that are wrong in all. */
export function describeSymptoms(verdicts: Verdict[]): string {
  const words = inWords(verdicts.map(partsOfSymptom));
  if (words !== WRONG_TEXELS) return words;
  const aspects = verdicts.map(aspectsOf);
  const shared = ['colour', 'depth', 'stencil'].filter((aspect) => aspects.every((wrong) => wrong.includes(aspect)));
  return shared.length > 0 ? `wrong ${allOf(shared)}` : words;
}
