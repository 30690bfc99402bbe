// The model against results that follow from the specification by hand, without its hash.
import { BARRIER, caseOf, draw, pass } from '../case/testing/cases';
import { UNDEFINED } from '../formats/plane';
import { legalScenario, renderExpected } from './model';

function render(steps, more = {}) {
  const planes = renderExpected(legalScenario(caseOf(steps, more)));
  return Object.fromEntries(planes.map((plane) => [plane.name, plane]));
}

/** Texels are counted through rows of 4, then samples or layers of 12. "?" is an undefined channel. */
function texel({ codes, slack, format: { channels } }, at = 0) {
  return channels.map((_, place) => {
    const entry = at * channels.length + place;
    return slack[entry] === UNDEFINED ? '?' : codes[entry];
  });
}

const reds = ({ a, b, c }, at = 0) => [a, b, c].map((plane) => texel(plane, at)[0]);
const grey = (value) => [value, value, value, value];
const constant = (location, value) => ({ location, value: grey(value) });
const locations = (map) => ({ op: 'locations', map });
const allOf = (attachment) => ({ attachments: { a: attachment, b: attachment, c: attachment } });

const CLEARED = { clearValues: { a: grey(1), b: grey(2), c: grey(3) } };
/** Location n gets 10 + n. */
const TENS = { writes: [0, 1, 2].map((location) => constant(location, 10 + location)) };

describe('locations', () => {
  test.each([
    ['a rotation gives attachment i the location in entry i', [locations([1, 2, 0])], [11, 12, 10]],
    ['a NULL array is the identity', [locations([1, 2, 0]), locations(null)], [10, 11, 12]],
    ['an unused slot keeps its contents', [locations([2, 'unused', 0])], [12, 2, 10]],
    ['a location that the draw does not write leaves the attachment', [locations([7, 0, 1])], [1, 10, 11]],
    ['resuming resets the map', [locations([1, 2, 0]), { op: 'suspend' }, { op: 'resume' }], [10, 11, 12]],
  ])('%s', (_, before, expected) => {
    expect(reds(render(pass([...before, draw(TENS)], CLEARED)))).toEqual(expected);
  });

  test('a map affects only later draws, and ends with its pass', () => {
    const remapped = pass([draw(TENS), locations([1, 2, 0])]);
    expect(reds(render(remapped))).toEqual([10, 11, 12]);
    expect(reds(render([...remapped, ...pass([draw(TENS)])]))).toEqual([10, 11, 12]);
  });

  test('a null view takes up an entry of the map', () => {
    const { a, c } = render(pass([locations([1, 2, 0]), draw(TENS)], { color: ['a', 'unused', 'c'] }));
    expect([texel(a)[0], texel(c)[0]]).toEqual([11, 10]);
  });

  test('masks, enables and clears go by attachment, not by location', () => {
    const masked = draw({ ...TENS, mask: { a: 'gb' }, disable: ['b'] });
    const clear = { op: 'clear', attachment: 'c', rect: [1, 0, 1, 1], value: grey(99) };
    const planes = render(pass([locations([1, 2, 0]), masked, clear], CLEARED));
    expect(texel(planes.a)).toEqual([1, 11, 11, 1]);
    expect([reds(planes), reds(planes, 1)]).toEqual([
      [1, 2, 10],
      [1, 2, 99],
    ]);
  });

  test('blends go by attachment, not by location', () => {
    const writes = [constant(0, 0.2), constant(1, 0.4), constant(2, 0.6)];
    const body = [locations([1, 2, 0]), draw({ writes, blend: { a: 'add', b: 'over' } })];
    const planes = render(pass(body, { clearValues: { a: grey(0.2), b: grey(1) } }), allOf({ format: 'r8_unorm' }));
    // 0.4 + 0.2, then 0.6 * 0.6 + 1 * 0.4, then 0.2, each times 255.
    expect(reds(planes)).toEqual([153, 194, 51]);
  });
});

describe('inputs', () => {
  /** What a draw makes of input index 0, when a, b and c hold these values. */
  const seen = (map, [a, b, c], reads = [0]) => {
    const begin = { color: ['a', 'b', 'c', 'out'], clearValues: { a: grey(a), b: grey(b), c: grey(c) } };
    const body = [{ op: 'inputs', map: [...map, 'unused'] }, draw({ reads, writes: [3] })];
    return render(pass(body, begin), { attachments: { out: {} } }).out.codes;
  };

  test('a rotation gives attachment i the index in entry i', () => {
    expect(seen([1, 2, 0], [1, 2, 3])).toEqual(seen([0, 1, 2], [3, 8, 9]));
    expect(seen([1, 2, 0], [1, 2, 3])).not.toEqual(seen([0, 1, 2], [2, 8, 9]));
  });

  test('the order of inputs shows in the result', () => {
    expect(seen([0, 1, 2], [1, 2, 3], [0, 1])).not.toEqual(seen([0, 1, 2], [2, 1, 3], [0, 1]));
  });

  test('a read sees what an earlier draw wrote at its own pixel, and at no other', () => {
    const lit = (body) => render(pass([...body, BARRIER, draw({ reads: [0], writes: [1], seed: 9 })], CLEARED)).b;
    const [before, after] = [lit([]), lit([draw({ writes: [constant(0, 7)], scissor: [1, 1, 1, 1] })])];
    expect([...Array(12).keys()].filter((at) => String(texel(before, at)) !== String(texel(after, at)))).toEqual([5]);
  });
});

describe('loads and stores', () => {
  const filled = pass([draw(TENS)]);

  test('act inside the render area alone', () => {
    const begin = { ...CLEARED, area: [1, 0, 2, 2], load: { a: 'load', c: 'dont_care' } };
    const planes = render([...filled, ...pass([], begin)]);
    expect([reds(planes, 1), reds(planes, 0)]).toEqual([
      [10, 2, '?'],
      [10, 11, 12],
    ]);
  });

  test('dont_care loses the contents, and none keeps only what the pass left alone', () => {
    const begin = { load: { a: 'load', b: 'load', c: 'load' }, store: { a: 'dont_care', b: 'none', c: 'none' } };
    expect(reds(render([...filled, ...pass([draw({ writes: [2] })], begin)]))).toEqual(['?', 11, '?']);
  });

  test('a transition keeps the contents, unless it discards them', () => {
    const transition = (image, discard) => ({ op: 'transition', image, to: 'general', discard });
    expect(reds(render([...filled, transition('a', true), transition('b', false)]))).toEqual(['?', 11, 12]);
  });

  test('a view mask chooses the layers', () => {
    const planes = render([...filled, ...pass([], { ...CLEARED, viewMask: 0b101 })], { layers: 3 });
    expect([0, 12, 24].map((at) => texel(planes.a, at)[0])).toEqual([1, 10, 1]);
  });
});

describe('depth and stencil', () => {
  const tested = (fields) => {
    const begin = { depthStencil: 'd', clearValues: { ...CLEARED.clearValues, d: [0.6, 255] } };
    const planes = render(pass([draw({ ...TENS, ...fields })], begin), {
      attachments: { d: { format: 'd16_unorm_s8_uint' } },
    });
    return [planes.a, planes['d.depth'], planes['d.stencil']].map((plane) => texel(plane)[0]);
  };
  const stencil = { reference: 5, pass: 'increment_and_wrap', fail: 'replace', depthFail: 'decrement_and_wrap' };

  test.each([
    ['both tests pass', 'less', 'less', [10, 0.2 * 65535, 0]],
    ['the depth test fails', 'greater', 'less', [1, 0.6 * 65535, 254]],
    ['the stencil test fails', 'less', 'greater', [1, 0.6 * 65535, 5]],
  ])('when %s', (_, ofDepth, ofStencil, expected) => {
    const fields = { depth: { compare: ofDepth, value: 0.2 }, stencil: { ...stencil, compare: ofStencil } };
    expect(tested(fields)).toEqual(expected);
  });
});

describe('resolves', () => {
  const resolved = (format, cleared, written) => {
    const begin = {
      color: ['a'],
      clearValues: { a: [cleared] },
      resolve: { a: { to: 'b' } },
      store: { a: 'dont_care' },
    };
    const body = [locations([2]), draw({ writes: [constant(2, written)], sampleMask: 0b1110 })];
    return render(pass(body, begin), { attachments: { a: { format, samples: 4 }, b: { format } } }).b;
  };

  test('average the samples of a normalised format, with slack for rounding', () => {
    const plane = resolved('r8_unorm', 0, 0.8);
    expect(texel(plane)).toEqual([0.6 * 255]);
    expect(plane.slack[0]).toBe(3);
  });

  test('take sample zero of an integer format, exactly', () => {
    const plane = resolved('r8_uint', 4, 9);
    expect([plane.codes[0], plane.slack[0]]).toEqual([4, 0]);
  });
});
