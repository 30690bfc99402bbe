// The process in which `declareTests` runs its cases.
import { Choice } from '../library/choose';
import type { RunSettings } from '../library/options';
import { run } from '../library/run';
import { answerParent } from '../stack/child';
import { printNotices, specCasesOf } from './spec-cases';

void answerParent(async (settings: RunSettings & { out: string }) => {
  const results = await run({ ...settings, onReport: printNotices });
  return specCasesOf(results, new Choice(settings), settings.out);
});
