import type { Forms } from './form';

export const sampleIndex: Forms<'sampleIndex'> = {
  /** A read for each sample. With `perSample`, the one that is the invocation's own runs. */
  constant(program) {
    program.reads = program.reads.flatMap((read) => {
      if (!read.sample) return [read];
      return Array.from({ length: read.input.image.samples }, (_, at) => ({
        ...read,
        loops: program.draw.perSample ? [`if (gl_SampleID == ${at})`] : [],
        before: [`const int at = ${at};`],
        after: [],
        sample: 'at',
      }));
    });
  },
  /** Each pixel starts at a sample of its own. With `perSample`, the sample comes from the coverage mask. */
  non_uniform({ draw, reads }) {
    for (const read of reads.filter(({ sample }) => sample)) {
      const { samples } = read.input.image;
      if (draw.perSample) {
        read.sample = 'max(findLSB(gl_SampleMaskIn[0] & 1 << gl_SampleID), 0)';
      } else {
        read.loops = [`for (uint step = 0u; step < ${samples}u; step++)`];
        read.before.push(`int at = int((step + (position >> 8)) % ${samples}u);`);
      }
    }
  },
};
