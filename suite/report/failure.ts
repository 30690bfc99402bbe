import path from 'node:path';
import { ruleText } from '../case/rules';
import type { Mismatch } from '../judge/verdict';
import type { LayerMessage } from '../plan/execution';
import { type CaseResult, isFailure, judgesLayer } from '../runner/results';
import { oneLine } from './text';

/** The rest are in results.json and the HTML report. */
const MOST_SHOWN = 4;

function firstFew<T>(items: T[], most: number, noun: string, describe: (item: T) => string[]): string[] {
  const lines = items.slice(0, most).flatMap(describe);
  return items.length > most ? [...lines, `and ${items.length - most} more ${noun}`] : lines;
}

function describeMismatch(mismatch: Mismatch, outFolder: string): string[] {
  const { attachment, format, layer, sample, width, height, differing, box, first, files } = mismatch;
  const place = [format, ...(layer ? [`layer ${layer}`] : []), ...(sample ? [`sample ${sample}`] : [])].join(', ');
  const area = `x ${box.left}..${box.right}, y ${box.top}..${box.bottom}`;
  const pictures = files
    ? (['overview', 'expected', 'actual', 'diff'] as const).flatMap((kind) =>
        files[kind] ? [[kind, files[kind]]] : [],
      )
    : [];
  return [
    `attachment "${attachment}" (${place})`,
    `${differing} of ${width * height} texels differ, all inside ${area} (tolerance ${first.tolerance})`,
    `first at (${first.x}, ${first.y}): expected ${first.expected.join(' ')}, got ${first.actual.join(' ')}`,
    ...pictures.map(([kind, file]) => `${kind} image: ${path.join(outFolder, file)}`),
  ];
}

function describeMessage({ severity, id, text }: LayerMessage): string[] {
  return [`${severity} ${id}: ${text}`];
}

function describeBaseline({ status, baseline, finding, flake }: CaseResult): string[] {
  if (flake) return ['a known flake'];
  if (!baseline) return [];
  const source = finding ? ` (finding ${finding})` : '';
  return [baseline === status ? `as in the baseline${source}` : `the baseline expects ${baseline}${source}`];
}

/** The result in a few words. */
export function briefCause({ status, reason, mismatches, messages, baseline }: CaseResult): string {
  if (baseline && !isFailure(status)) return `${status}, but the baseline expects ${baseline}`;
  const [mismatch] = mismatches ?? [];
  const texels = mismatch && `${mismatch.differing} texels of "${mismatch.attachment}" differ`;
  return oneLine(reason ?? texels ?? messages?.[0]?.id ?? status);
}

/** Enough to act on without opening a picture. Every line but the first is indented. */
export function describeResult(result: CaseResult, outFolder: string, mostShown = MOST_SHOWN): string {
  const { name, status, expected, description, reason, mismatches = [], messages = [], rules, command } = result;
  const label = `${expected || isFailure(status) ? '' : 'UNEXPECTED '}${status.toUpperCase()}`;
  const prose = [
    ...(description ? [description] : []),
    ...(reason ? [reason] : []),
    ...(status === 'fail' && judgesLayer(result)
      ? ['this is about what the validation layer reports, and no verdict on the driver']
      : []),
    ...firstFew(mismatches, mostShown, 'images differ', (mismatch) => describeMismatch(mismatch, outFolder)),
    ...firstFew(messages, mostShown, 'messages', describeMessage),
    ...(command ? rules.map((rule) => `rule ${rule}: ${ruleText(rule)}`) : []),
    ...(result.notes ?? []).map((note) => `note: ${note}`),
    ...describeBaseline(result),
    ...(command ? [`run it alone: ${command}`] : []),
  ];
  return [`${label} ${name}`, ...prose.map(oneLine)].join('\n  ');
}
