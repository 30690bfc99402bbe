// The bounds must accept just what the judge accepts.
import fc from 'fast-check';
import { codeOf, fullCode, isWithinSlack } from '../../suite/formats/codes';
import { formatNamed, type TexelFormat } from '../../suite/formats/format';
import { FORMAT_NAMES } from '../../suite/formats/names';
import { blankPlane, UNDEFINED } from '../../suite/formats/plane';
import { boundsOf } from './bounds';

/** Judges the first channel of one texel, as the replayer does. */
function accepts(format: TexelFormat, code: number, slack: number, stored: number) {
  const plane = blankPlane({ name: 'one', format, width: 1, height: 1, layers: 1, samples: 1 });
  plane.codes[0] = code;
  plane.slack[0] = slack;
  const { fields, words } = boundsOf(plane);
  const [{ bits, sign }] = fields;
  const [low, high] = sign === 'none' ? words : new Int32Array(words.buffer);
  const signBit = 2 ** (bits - 1);
  const negative = sign === 'magnitude' ? signBit - stored : stored - 2 * signBit;
  const number = sign === 'none' || stored < signBit ? stored : negative;
  return number >= low && number <= high;
}

const trials = fc
  .record({
    format: fc.constantFrom(...FORMAT_NAMES.flatMap((name) => formatNamed(name).aspects)),
    value: fc.oneof(fc.constantFrom(-1, 0, 1), fc.double({ min: -2, max: 200, noNaN: true })),
    slack: fc.constantFrom(0, 1, 3, UNDEFINED),
    error: fc.oneof(fc.integer({ min: -5, max: 5 }), fc.integer({ min: -400, max: 400 })),
  })
  .map(({ format, value, slack, error }) => {
    const [channel] = format.channels;
    const code = codeOf(channel, format.shaderType === 'float' ? value : Math.round(value));
    const actual = ((code + error) & fullCode(channel)) >>> 0;
    const isRight = slack === UNDEFINED || isWithinSlack(channel, code, slack, actual);
    return { format, channel, code, slack, actual, isRight };
  });
const SEEDED = { seed: 1, numRuns: 5000 };

test('the bounds accept what the judge accepts', () => {
  fc.assert(
    fc.property(trials, ({ format, code, slack, actual, isRight }) => {
      return accepts(format, code, slack, actual) === isRight;
    }),
    SEEDED,
  );
});
