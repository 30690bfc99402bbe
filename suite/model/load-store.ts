// What the load and store operations of a pass leave of each attached aspect.
import type { TexelFormat } from '../formats/format';
import { aspectUsesOf, type AspectUse } from '../scenario/aspect-uses';
import type { Pass, Target } from '../scenario/scenario';
import { effectsOf } from './effects';
import { withMaps } from './maps';

export interface Ends extends Pick<AspectUse, 'format' | 'resolve'> {
  target: Target;
  start: 'cleared' | 'loaded' | 'undefined';
  /** The render area is undefined after the pass. */
  isLost: boolean;
}

interface Access {
  target?: Target;
  format: TexelFormat;
  writes: boolean;
}

function accessesOf(pass: Pass): Access[] {
  return [...withMaps(pass)].flatMap(([step, maps]): Access[] => {
    if (step.op === 'clear') return step.aspects.map((format) => ({ target: step.target, format, writes: true }));
    if (step.op !== 'draw') return [];
    const { sources, written } = effectsOf(pass, maps, step);
    const tested = pass.depthStencil?.aspects.filter(({ aspect }) => aspect !== 'color' && step[aspect]) ?? [];
    return [
      ...sources.map(({ target, format }) => ({ target, format, writes: false })),
      ...tested.map((format) => ({ target: pass.depthStencil, format, writes: false })),
      ...written.map(({ target, format }) => ({ target, format, writes: true })),
    ];
  });
}

function endsOfAspect(pass: Pass, target: Target, { format, load, store, resolve }: AspectUse): Ends {
  const start = load === 'clear' ? 'cleared' : load === 'load' ? 'loaded' : 'undefined';
  if (store !== 'none') return { target, format, resolve, start, isLost: store === 'dont_care' };
  // With one pair of operations for both aspects, a write to either gives up both.
  const isApart = !!(target.stencilLoad ?? target.stencilStore);
  const own = accessesOf(pass).filter((access) => access.target === target && (!isApart || access.format === format));
  // Without a load, the contents are undefined inside the pass but outlast it. Only what nothing uses can show that.
  if (load === 'none' && own.length === 0 && !resolve) return { target, format, start: 'loaded', isLost: false };
  return { target, format, resolve, start, isLost: start !== 'loaded' || own.some(({ writes }) => writes) };
}

export function endsOf(pass: Pass): Ends[] {
  return pass.targets.flatMap((target) => aspectUsesOf(target).map((use) => endsOfAspect(pass, target, use)));
}
