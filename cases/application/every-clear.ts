// A fast clear depends on the value, the format, the aspect and the way of clearing. One case takes a palette through all.
import type { Case, Rectangle, Step } from '../../suite/case/case';
import { mapSteps } from '../combination/outline';
import { BARRIER, clear, draw, each, pass } from '../support/steps';
import { crossed, quick, upTo } from '../support/sweeps';
import { clearValuesOf, outlineOf } from './outlines';
import { SEQUENCES } from './sequences';
import type { Setting } from './settings';

const SIZE: Setting['size'] = [70, 37];
const G_BUFFER = [...'abz'];
/** The last round reads what was drawn, for the sake of compression. */
const ROUNDS = [...crossed({ way: ['load', 'command', 'earlier_pass'], clears: upTo(4) }), { way: 'none', clears: 0 }];

/** Each round lights rows of its own, so that none hides another. */
function rowsOf(round: number): { rect: Rectangle }[] {
  const [width, height] = SIZE;
  return upTo(height).flatMap((y) => (y % ROUNDS.length === round ? [{ rect: [0, y, width, 1] }] : []));
}

function everyClear(name: string, more: Pick<Setting, 'palette' | 'maps'>): Case {
  const setting: Setting = { ...more, size: SIZE, usage: 'bare', clears: 0 };
  const { attachments, begin, phases, rules } = outlineOf(SEQUENCES.stencilled_lights, setting);
  const [light, fill] = phases;
  const maps = mapSteps(light);
  const steps = ROUNDS.flatMap(({ way, clears }, round): Step[] => {
    const values = { ...clearValuesOf({ ...setting, clears }), z: [clears % 2, clears < 2 ? 0 : 255] };
    const filling = { ...begin, load: { c: round === 0 ? ('clear' as const) : ('load' as const) } };
    const clearing = { ...begin, clearValues: values, load: { c: 'load' as const } };
    // Fresh memory is zero, and a missed clear shows only over something else.
    const scene = [...maps, draw({ ...fill.draw, mesh: 8 })];
    const read = draw({ ...light.draw, mesh: rowsOf(round) });
    if (way === 'none') return pass(filling, ...scene, BARRIER, read);
    if (way === 'command')
      return pass(
        filling,
        ...scene,
        ...G_BUFFER.map((image) => clear(image, { value: values[image as 'z'] })),
        BARRIER,
        read,
      );
    if (way === 'load') return [...pass(filling, ...scene), ...pass(clearing, ...maps, read)];
    const loading = { ...begin, load: each([...G_BUFFER, 'c'], 'load' as const) };
    return [...pass(filling, ...scene), ...pass(clearing), ...pass(loading, ...maps, read)];
  });
  return {
    name,
    description:
      'A used G-buffer is cleared to each value of 0 and 1, by a load, a command and an earlier pass, and is read at once.',
    rules: [...new Set([...rules.filter((rule) => rule !== 'DS-7'), 'DS-1', 'BAR-8', 'BAR-11'])],
    size: SIZE,
    golden: 'model',
    attachments,
    steps,
  };
}

const SETTINGS: Record<string, Parameters<typeof everyClear>[1]> = {
  mixed: { palette: 'mixed', maps: 'remapped' },
  float: { palette: 'float', maps: 'remapped' },
};

export const everyClears = quick('application.every_clear', () =>
  Object.entries(SETTINGS).map(([name, setting]) => everyClear(name, setting)),
);
