// Application sequences at the sizes of real screens.
import type { Case } from '../../suite/case/case';
import { applicationCase } from '../application/outlines';
import { MAIN_SEQUENCES } from '../application/sequences';
import { TYPICAL, type Setting } from '../application/settings';
import { crossed, full, quick } from '../support/sweeps';

const SIZES: Record<string, Setting['size']> = {
  '720p': [1280, 720],
  '1080p': [1920, 1080],
  portrait: [1170, 2532],
  '4k': [3840, 2160],
};

function frame(sequence: string, size: string, setting: string, isSparse = false): Case {
  const name = `${size}.${sequence}.${setting}${isSparse ? '.sparse' : ''}`;
  return applicationCase(name, sequence, { ...TYPICAL[setting], size: SIZES[size], isSparse });
}

export const frames = quick('frame', () => [
  frame('deferred', '720p', 'remapped'),
  frame('read_after_clear', '1080p', 'resolved', true),
  frame('feedback_after_load', '4k', 'plain', true),
]);

export const moreFrames = full('frame', function* (): Generator<Case> {
  for (const { sequence, setting } of crossed({
    sequence: MAIN_SEQUENCES,
    setting: ['plain', 'remapped', 'resolved'],
  })) {
    yield frame(sequence, '720p', setting, setting === 'resolved');
    yield frame(sequence, setting === 'plain' ? '1080p' : 'portrait', setting, setting !== 'plain');
    if (setting === 'remapped') yield frame(sequence, '4k', setting, true);
  }
  yield frame('deferred', '1080p', 'remapped');
  yield frame('deferred', '1080p', 'resolved');
  yield frame('deferred', '4k', 'plain');
});
