import type { AttachmentSpec, Build, Case } from '../../../suite/case/case';
import { jsonCopy } from '../../../suite/common/json';
import type { CaseFilter } from '../case-filter';
import type { Random } from './random';
import { largerSize } from './geometry';
import { randomImage } from './images';
import { writePass } from './pass';
import { StepList } from './step-list';
import { plainValue, randomBarrier, randomTransition } from './steps';
import { blankCase, type CaseGroup } from './group';

function variedBuild(random: Random, build: Build): Build {
  return {
    ...build,
    bindFirst: random.flag(20),
    pipelineCache: random.flag(3),
    decoy: random.option(15, [
      'pipeline',
      'inheritance',
      'recording',
      ...(build.pipelines ? (['library'] as const) : []),
    ]),
    inheritMapsFirst: random.flag(10),
    keepMapsAfterSecondaries: random.flag(1),
  };
}

function varied(random: Random, spec: AttachmentSpec): AttachmentSpec {
  const layout = random.option(20, ['general']);
  if (random.chance(5)) return { ...spec, layout, transient: true };
  const initial = random.option(10, ['clear', 'clear', 'undefined']);
  return {
    ...spec,
    layout,
    initial,
    initialValue: random.maybe(initial === 'clear' ? 40 : 0, () => plainValue(random)),
    mipLevel: random.option(spec.samples ? 0 : 10, [1, 2]),
    baseLayer: random.option(10, [1, 3]),
    check: random.option(3, [false]),
  };
}

function writeInterlude(random: Random, stepList: StepList): void {
  const { testCase } = stepList;
  while (random.chance(25)) stepList.add(randomTransition(random, testCase));
  if (random.chance(8)) stepList.add(randomBarrier(random, testCase, Object.keys(testCase.attachments)));
  if (random.chance(15))
    stepList.add({ op: 'record', into: random.pick(['secondary', 'secondary', 'primary', 'next_primary']) });
}

/** A case of valid usage. The filter has yet to say whether the device can run it, and whether its result is fixed. */
export function randomCase(random: Random, caseFilter: CaseFilter, { drawSets, builds, ...group }: CaseGroup): Case {
  const images = { ...group.images, size: largerSize(random) ?? group.images.size };
  const attachments = Object.entries(images.attachments).map(
    ([name, spec]) => [name, { ...varied(random, spec), ...randomImage(random, caseFilter, images, spec) }] as const,
  );
  const testCase: Case = {
    ...blankCase({ ...images, attachments: Object.fromEntries(attachments) }),
    routes: random.option(8, [['subpass'], ['subpass'], ['sampled']])?.slice(),
    build: variedBuild(random, random.pick(builds)),
  };
  // Most cases keep clear of the layer's false reports, behind which a true one could hide.
  const stepList = new StepList(jsonCopy(testCase), caseFilter, !random.chance(8));
  for (let left = random.pick([1, 1, 1, 1, 1, 2, 2, 3]); left > 0; left--) {
    writeInterlude(random, stepList);
    writePass(random, stepList, random.option(60, drawSets) ?? drawSets[0]);
  }
  writeInterlude(random, stepList);
  // No step depends on these, so they are chosen last.
  const commands: Build = { draws: random.option(15, ['indexed', 'indirect']), batch: random.flag(15) };
  return { ...stepList.testCase, build: jsonCopy({ ...stepList.testCase.build, ...commands }) };
}
