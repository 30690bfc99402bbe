import { entryFor } from '../common/entry-for';
import { drawnIn, writesStencil, type Draw, type Pass, type Target, type Write } from '../scenario/scenario';
import { sourceOfRead, targetOfLocation, type Maps, type Source } from './maps';

export interface Output {
  write: Write;
  /** The write's place in the draw's list, which salts its value. */
  ordinal: number;
  target: Target;
  /** The components that are written, as letters of "rgba". */
  mask: string;
}

/** What a draw reads and writes under the maps in force. */
export interface Effects {
  /** In the order of the draw's reads. */
  sources: Source[];
  outputs: Output[];
  /** Every aspect of an attachment that the draw may change. */
  written: Source[];
}

export function effectsOf(pass: Pass, maps: Maps, draw: Draw): Effects {
  const sources = draw.reads.map((read) => sourceOfRead(pass, maps, draw, read));
  const into = drawnIn(pass, draw);
  const outputs = draw.writes.flatMap((write, ordinal): Output[] => {
    const target = targetOfLocation(into, maps, write.location);
    if (!target || draw.disable?.includes(target.image.name)) return [];
    const mask = entryFor(draw.mask, target.image.name) ?? 'rgba';
    return mask ? [{ write, ordinal, target, mask }] : [];
  });
  const written = into.targets.flatMap((target) =>
    target.image.format.aspects
      .filter(({ aspect }) => {
        if (aspect === 'color') return outputs.some((output) => output.target === target);
        return aspect === 'depth' ? draw.depth?.write : writesStencil(draw);
      })
      .map((format) => ({ image: target.image, format, target })),
  );
  return { sources, outputs, written };
}

export function isSameAspect(first: Source, second: Source): boolean {
  return first.image === second.image && first.format === second.format;
}
