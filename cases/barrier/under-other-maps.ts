// A barrier covers attachments, whatever the maps say at that moment.
import type { Case, Slot, Step } from '../../suite/case/case';
import { barrier, inputs, locations, pass } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, REMAP, TRIO, writeAll } from '../support/trio';

const ONLY_C: Slot[] = ['unused', 'unused', 0];
const INTERIM: Record<string, Step> = {
  no_locations: locations(ONLY_C),
  no_indices: inputs(ONLY_C),
  other_locations: locations(BACKWARD),
  other_indices: inputs(FORWARD),
};

export const underOtherMaps = quick('barrier.under_other_maps', function* (): Generator<Case> {
  for (const { name, form } of crossed({ name: Object.keys(INTERIM), form: ['global', 'images'] })) {
    yield {
      name: `${name}.${form}`,
      description: 'The only barrier comes while a map is neither that of the write nor that of the read.',
      rules: ['BAR-1', 'BAR-4', name === 'no_locations' ? 'LOC-9' : 'IDX-5'],
      attachments: TRIO,
      steps: pass(
        ABC,
        ...REMAP,
        writeAll(FORWARD),
        INTERIM[name],
        barrier({ resources: form === 'images' ? ABC : [] }),
        ...REMAP,
        combine(FORWARD, BACKWARD),
      ),
    };
  }
});
