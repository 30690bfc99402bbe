import { EVERY_ROUTE } from '../support/steps';
import { quick } from '../support/sweeps';
import { passNamed } from './passes';

export const wholeDepth = quick('shader.whole_depth', function* () {
  for (const name of ['every_type', 'no_index', 'all_samples'] as const) {
    yield {
      name,
      description:
        'Green and blue of a depth or stencil read must be 0, and alpha 1. Any other value changes the hash.',
      ...passNamed(name),
      rules: ['IDX-11', 'DS-1', 'DS-2'],
      routes: name === 'every_type' ? EVERY_ROUTE : undefined,
      build: { wholeDepthReads: true },
    };
  }
});
