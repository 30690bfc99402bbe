import type { AttachmentSpec, Build, Case } from '../../../suite/case/case';
import type { Gate } from '../gate';
import type { Dice } from './dice';
import { writePass } from './pass';
import { Script } from './script';
import { randomBarrier, randomTransition } from './steps';
import { blankCase, type Theme } from './theme';

function randomBuild(dice: Dice): Build {
  const pipelines = dice.option(40, ['libraries', 'optimized_libraries', 'shader_objects']);
  return {
    pipelines,
    entryPoints: dice.option(12, ['core']),
    dynamicBlend: dice.flag(20),
    bindFirst: dice.flag(25),
    pipelineCache: dice.flag(6),
    decoy: dice.option(25, ['pipeline', 'inheritance', 'recording', ...(pipelines ? (['library'] as const) : [])]),
    inheritMapsFirst: dice.flag(15),
    keepMapsAfterSecondaries: dice.flag(1),
    localReadLayoutInSubpasses: dice.flag(20),
  };
}

function varied(dice: Dice, spec: AttachmentSpec): AttachmentSpec {
  const layout = dice.option(20, ['general']);
  if (dice.chance(5)) return { ...spec, layout, transient: true };
  return {
    ...spec,
    layout,
    initial: dice.option(10, ['clear', 'clear', 'undefined']),
    mipLevel: dice.option(spec.samples ? 0 : 10, [1, 2]),
    baseLayer: dice.option(10, [1, 3]),
    check: dice.option(3, [false]),
  };
}

function writeInterlude(dice: Dice, script: Script): void {
  const { testCase } = script;
  while (dice.chance(25)) script.add(randomTransition(dice, testCase));
  if (dice.chance(8)) script.add(randomBarrier(dice, testCase, Object.keys(testCase.attachments)));
  if (dice.chance(15))
    script.add({ op: 'record', into: dice.pick(['secondary', 'secondary', 'primary', 'next_primary']) });
}

/** A case of valid usage. The gate has yet to say whether the device can run it, and whether its result is fixed. */
export function randomCase(dice: Dice, gate: Gate, { cast, repertoires }: Theme): Case {
  const attachments = Object.entries(cast.attachments).map(([name, spec]) => [name, varied(dice, spec)] as const);
  const testCase: Case = {
    ...blankCase({ ...cast, attachments: Object.fromEntries(attachments) }),
    routes: dice.option(12, [['subpass'], ['subpass'], ['sampled']])?.slice(),
    build: dice.maybe(70, () => randomBuild(dice)),
  };
  const script = new Script(testCase, gate);
  for (let left = dice.pick([1, 1, 1, 2, 2, 3]); left > 0; left--) {
    writeInterlude(dice, script);
    writePass(dice, script, dice.option(60, repertoires) ?? repertoires[0]);
  }
  writeInterlude(dice, script);
  return testCase;
}
