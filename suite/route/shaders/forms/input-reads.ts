// How often, and in what order, inputs are read.
import { expressionOf, type InputRead } from '../program';
import type { Forms } from './form';

const COMPONENTS = [...'xyzw'];
const SUBSTITUTES = [0, 0, 0, 1];

/** A read for each of the components that are wanted. The others get what the specification puts in. */
function readComponents(read: InputRead, isWanted: (component: number) => boolean): void {
  const whole = expressionOf(read);
  const parts = COMPONENTS.map((name, component) =>
    isWanted(component) ? `${whole}.${name}` : SUBSTITUTES[component],
  );
  read.expression = `${read.type}(${parts.join(', ')})`;
}

export const inputReads: Forms<'inputReads'> = {
  by_component({ reads }) {
    for (const read of reads) readComponents(read, () => true);
  },
  narrow({ reads }) {
    for (const read of reads)
      readComponents(read, (wanted) => read.input.format.channels.some(({ component }) => component === wanted));
  },
  /** Once for nothing, once to count double, and after the other inputs once more to take one away. */
  repeated(program) {
    const weighted = (read: InputRead, weight: string, ...first: string[]): InputRead => ({
      ...read,
      weight,
      before: [...read.before, ...first],
      after: [...read.after],
    });
    program.reads = [
      ...program.reads.map((read) => weighted(read, '2u', `${expressionOf(read)};`)),
      ...program.reads.map((read) => weighted(read, '~0u')),
    ];
  },
  reversed: ({ reads }) => void reads.reverse(),
  /** All are read before any is used, so that a compiler may make one instruction of them. */
  up_front({ reads, beforeReads }) {
    reads.forEach((read, place) => {
      if (read.loops.length + read.before.length > 0) return;
      beforeReads.push(`${read.type} early${place} = ${expressionOf(read)};`);
      read.expression = `early${place}`;
    });
  },
};

export const wholeDepthReads: Forms<'wholeDepthReads'> = {
  true({ reads }) {
    for (const read of reads.filter(({ input }) => input.format.aspect !== 'color'))
      read.levels += ` + uvec4(notEqual(value, ${read.type}(value.x, 0, 0, 1)))`;
  },
};
