import type { TexelValues } from '../../../judge/verdict';
import { html } from './dom';

export interface Point {
  x: number;
  y: number;
}

/** The stored values of one texel, channel by channel. */
export function texelTable(texels: TexelValues, width: number, { x, y }: Point): HTMLElement {
  const start = (y * width + x) * texels.channels;
  const expected = texels.expected.slice(start, start + texels.channels);
  const actual = texels.actual.slice(start, start + texels.channels);
  const differences = expected.map((wanted, channel) => differenceOf(wanted, actual[channel]));

  function row(heading: string, values: string[]): HTMLElement {
    const cells = values.map((value, channel) => {
      const differs = expected[channel] !== null && expected[channel] !== actual[channel];
      return html('td', differs ? { class: 'differs' } : {}, value);
    });
    return html('tr', {}, html('th', { scope: 'row' }, heading), ...cells);
  }

  return html(
    'table',
    { class: 'texel' },
    html('caption', {}, `Texel (${x + (texels.window?.left ?? 0)}, ${y + (texels.window?.top ?? 0)})`),
    row('Expected', labels(expected, 'undefined')),
    row('Actual', labels(actual, 'not finite')),
    row('Difference', labels(differences, '–')),
  );
}

function differenceOf(expected: number | null, actual: number | null): number | null {
  return expected === null || actual === null ? null : actual - expected;
}

/** Nine digits tell any two 32-bit floats apart. */
function labels(values: (number | null)[], absent: string): string[] {
  return values.map((value) => {
    if (value === null) return absent;
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(9)));
  });
}
