import type { DrawMaps } from '../../../model/draw-maps';
import { groupBy } from '../../../common/groups';
import { shortened } from '../../text';
import { firstFew, html, svg } from './dom';

type Attachment = DrawMaps['attachments'][number];

const DIAGRAMS_AT_ONCE = 4;
const STEPS_NAMED = 8;
const NAME_LENGTH = 15;
const ROW_HEIGHT = 32;
const BOX_HEIGHT = 24;
const HEADING_HEIGHT = 22;
const FIRST_HUE = 250;
/** The golden angle keeps any number of hues apart. */
const HUE_STEP = 137.5;

interface Column {
  heading: string;
  left: number;
  right: number;
}
const OUTPUTS: Column = { heading: 'Shader outputs', left: 1, right: 91 };
const ATTACHMENTS: Column = { heading: 'Attachments', left: 151, right: 281 };
const INPUTS: Column = { heading: 'Shader inputs', left: 341, right: 431 };

/** One diagram for each distinct pair of maps. `differing` holds the images that came out wrong. */
export function mapDiagrams(maps: DrawMaps[], differing: Set<string>): HTMLElement {
  const alike = groupBy(maps, ({ attachments }) => [JSON.stringify(attachments)]);
  const figures = firstFew(alike, DIAGRAMS_AT_ONCE, ([, draws]) =>
    html('figure', {}, html('figcaption', {}, captionOf(draws)), diagram(draws[0].attachments, differing)),
  );
  const legend = html(
    'p',
    { class: 'muted' },
    html('small', {}, 'Steps count from 0. ∅ is unused, and ✗ marks an image that differs.'),
  );
  return html('div', {}, html('div', { class: 'diagrams' }, ...figures), legend);
}

function captionOf(draws: DrawMaps[]): string {
  const steps = draws.map(({ step }) => step);
  if (steps.length === 1) return `The draw at step ${steps[0]}`;
  const rest = steps.length > STEPS_NAMED ? ` and ${steps.length - STEPS_NAMED} more` : '';
  return `The draws at steps ${steps.slice(0, STEPS_NAMED).join(', ')}${rest}`;
}

/** Data flows from left to right: outputs, by location, into attachments, and on to inputs, by index. */
function diagram(attachments: Attachment[], differing: Set<string>): SVGElement {
  const locations = slotsInUse(attachments.map(({ location }) => location));
  const indices = slotsInUse(attachments.map(({ inputIndex }) => inputIndex));
  const rows = attachments.map(({ name, location, inputIndex }, row) => {
    const isWrong = differing.has(name);
    return svg(
      'g',
      { class: 'flow', style: `--hue: ${FIRST_HUE + row * HUE_STEP}` },
      location === 'unused'
        ? deadEnd(ATTACHMENTS.left - 10, row)
        : arrow(OUTPUTS, locations.indexOf(location), ATTACHMENTS, row),
      inputIndex === 'unused'
        ? deadEnd(ATTACHMENTS.right + 10, row)
        : arrow(ATTACHMENTS, row, INPUTS, indices.indexOf(inputIndex)),
      box(ATTACHMENTS, row, isWrong ? `✗ ${name}` : name, isWrong ? 'wrong' : 'attachment'),
    );
  });
  const height = HEADING_HEIGHT + attachments.length * ROW_HEIGHT;
  return svg(
    'svg',
    { viewBox: `0 0 ${INPUTS.right + 1} ${height}`, role: 'img', 'aria-label': attachments.map(inWords).join(' ') },
    ...[OUTPUTS, ATTACHMENTS, INPUTS].map((column) => label(column, 8, column.heading, 'heading')),
    ...locations.map((location, row) => box(OUTPUTS, row, `location ${location}`, 'slot')),
    ...indices.map((index, row) => box(INPUTS, row, inputName(index), 'slot')),
    ...rows,
  );
}

/** In ascending order, so that the lines cross exactly where a map reorders. */
function slotsInUse(slots: Attachment['inputIndex'][]): Attachment['inputIndex'][] {
  const numbers = [...new Set(slots)].filter((slot) => typeof slot === 'number').sort((a, b) => a - b);
  return slots.includes('no_index') ? [...numbers, 'no_index'] : numbers;
}

function inputName(index: Attachment['inputIndex']): string {
  return index === 'no_index' ? 'no index' : `input ${index}`;
}

function inWords({ name, location, inputIndex }: Attachment): string {
  return `${name}: location ${location}, ${inputName(inputIndex)}.`;
}

function middleOf(row: number): number {
  return HEADING_HEIGHT + (row + 0.5) * ROW_HEIGHT;
}

function label({ left, right }: Column, y: number, text: string, kind = ''): SVGElement {
  return svg('text', { x: (left + right) / 2, y, class: kind }, shortened(text, NAME_LENGTH));
}

function box(column: Column, row: number, text: string, kind: string): SVGElement {
  const y = middleOf(row);
  const shape = { x: column.left, y: y - BOX_HEIGHT / 2, width: column.right - column.left, height: BOX_HEIGHT, rx: 5 };
  return svg('g', { class: kind }, svg('title', {}, text), svg('rect', shape), label(column, y, text));
}

function arrow(from: Column, fromRow: number, to: Column, toRow: number): SVGElement {
  const [startY, endY] = [middleOf(fromRow), middleOf(toRow)];
  const bend = (from.right + to.left) / 2;
  const curve = `M${from.right} ${startY} C${bend} ${startY} ${bend - 8} ${endY} ${to.left - 7} ${endY} h6`;
  return svg('path', { d: `${curve} m-5 -4 l5 4 l-5 4` });
}

function deadEnd(x: number, row: number): SVGElement {
  return svg('text', { x, y: middleOf(row) }, '∅');
}
