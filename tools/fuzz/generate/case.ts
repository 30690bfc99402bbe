import type { AttachmentSpec, Build, Case } from '../../../suite/case/case';
import { plain } from '../data';
import type { Gate } from '../gate';
import type { Dice } from './dice';
import { largerSize } from './geometry';
import { randomImage } from './images';
import { writePass } from './pass';
import { Script } from './script';
import { plainValue, randomBarrier, randomTransition } from './steps';
import { blankCase, type Theme } from './theme';

function variedBuild(dice: Dice, build: Build): Build {
  return {
    ...build,
    bindFirst: dice.flag(20),
    pipelineCache: dice.flag(3),
    decoy: dice.option(15, [
      'pipeline',
      'inheritance',
      'recording',
      ...(build.pipelines ? (['library'] as const) : []),
    ]),
    inheritMapsFirst: dice.flag(10),
    keepMapsAfterSecondaries: dice.flag(1),
  };
}

function varied(dice: Dice, spec: AttachmentSpec): AttachmentSpec {
  const layout = dice.option(20, ['general']);
  if (dice.chance(5)) return { ...spec, layout, transient: true };
  const initial = dice.option(10, ['clear', 'clear', 'undefined']);
  return {
    ...spec,
    layout,
    initial,
    initialValue: dice.maybe(initial === 'clear' ? 40 : 0, () => plainValue(dice)),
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
export function randomCase(dice: Dice, gate: Gate, { repertoires, builds, ...theme }: Theme): Case {
  const cast = { ...theme.cast, size: largerSize(dice) ?? theme.cast.size };
  const attachments = Object.entries(cast.attachments).map(
    ([name, spec]) => [name, { ...varied(dice, spec), ...randomImage(dice, gate, cast, spec) }] as const,
  );
  const testCase: Case = {
    ...blankCase({ ...cast, attachments: Object.fromEntries(attachments) }),
    routes: dice.option(8, [['subpass'], ['subpass'], ['sampled']])?.slice(),
    build: variedBuild(dice, dice.pick(builds)),
  };
  // Most cases keep clear of the layer's false reports, behind which a true one could hide.
  const script = new Script(plain(testCase), gate, !dice.chance(8));
  for (let left = dice.pick([1, 1, 1, 1, 1, 2, 2, 3]); left > 0; left--) {
    writeInterlude(dice, script);
    writePass(dice, script, dice.option(60, repertoires) ?? repertoires[0]);
  }
  writeInterlude(dice, script);
  // No step depends on these, so they are chosen last.
  const commands: Build = { draws: dice.option(15, ['indexed', 'indirect']), batch: dice.flag(15) };
  return { ...script.testCase, build: plain({ ...script.testCase.build, ...commands }) };
}
