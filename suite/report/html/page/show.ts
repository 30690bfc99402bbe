// The page of `localread show`.
import type { Mismatch } from '../../../judge/verdict';
import type { Shown, ShownPicture, ShownStep } from '../shown';
import { html, setChildren, type Child } from './dom';
import { mapDiagrams } from './map-diagram';

const POLL_MILLISECONDS = 400;
const TONES: Record<string, string> = { pass: 'pass', warn: 'warn', skip: '' };

const shown = JSON.parse(document.getElementById('shown')?.textContent ?? '') as Shown;

function folded(id: string, title: string, text: string): HTMLElement {
  const details = html('details', {}, html('summary', {}, title), html('pre', {}, text));
  // What was open stays open when the page loads itself again.
  details.open = sessionStorage.getItem(id) === 'true';
  details.addEventListener('toggle', () => sessionStorage.setItem(id, `${details.open}`));
  return details;
}

function figure(url: string, aspect: number, name: string, remark: string, kind = ''): HTMLElement {
  const caption = html(
    'figcaption',
    {},
    html('span', { class: 'name' }, name),
    html('small', { class: 'muted' }, remark),
  );
  return html('figure', { class: kind }, html('img', { src: url, alt: name, style: `--aspect: ${aspect}` }), caption);
}

function mismatchRow({ attachment, layer, sample, differing, width, height, first, files }: Mismatch): HTMLElement {
  const summary = `${differing} of ${width * height} texels of "${attachment}" differ in layer ${layer}, sample ${sample}. At (${first.x}, ${first.y}) it should be ${first.expected.join(' ')}, and is ${first.actual.join(' ')}.`;
  const kinds = ['expected', 'actual', 'diff'] as const;
  const pictures = files ? kinds.map((kind) => figure(shown.evidence[files[kind]], width / height, kind, '')) : [];
  return html('div', {}, html('p', {}, summary), html('div', { class: 'pictures' }, ...pictures));
}

function header({ name, description, mistake, verdict, device, warnings, painter }: Shown): HTMLElement {
  const status = verdict?.status ?? 'cannot run';
  const messages = verdict?.messages?.map(({ id, text }) => `${id}: ${text}`) ?? [];
  const notices = [mistake, verdict?.reason, ...warnings, ...(verdict?.notes ?? []), ...messages];
  return html(
    'header',
    { class: 'card' },
    html(
      'div',
      { class: 'title' },
      html('h1', {}, name),
      html('span', { id: 'verdict', class: `badge ${TONES[status] ?? 'unexpected'}` }, status),
    ),
    !!description && html('p', {}, description),
    !!device && html('p', { class: 'muted' }, device),
    ...notices.map((notice) => !!notice && html('pre', { class: 'notice' }, notice)),
    ...(verdict?.mismatches ?? []).map(mismatchRow),
    !!painter &&
      html(
        'p',
        { class: 'muted' },
        `The pictures below are drawn by ${painter}, without their alpha. A chequered texel is undefined.`,
      ),
  );
}

function stepCard(
  { text, pictures, problem, maps, shaders, calls }: ShownStep,
  at: number,
  last: Map<string, string>,
): HTMLElement {
  const shows = ({ name, format, size, aspect, url }: ShownPicture): HTMLElement => {
    const isSame = last.get(name) === url;
    last.set(name, url);
    return figure(url, aspect, name, isSame ? 'unchanged' : `${format}, ${size}`, isSame ? 'unchanged' : 'changed');
  };
  const wrong = new Set(shown.verdict?.mismatches?.map(({ attachment }) => attachment));
  return html(
    'section',
    { class: 'card step', id: `step-${at}` },
    html('div', { class: 'heading' }, html('h2', {}, `Step ${at}`), html('code', {}, text)),
    !!(maps ?? pictures) &&
      html(
        'div',
        { class: 'drawn' },
        !!pictures && html('div', { class: 'pictures' }, ...pictures.map(shows)),
        !!maps && mapDiagrams([maps], wrong),
      ),
    !!problem && html('p', { class: 'muted' }, `No pictures: ${problem}`),
    ...shaders.map((place, nth) =>
      folded(`shader ${at} ${nth}`, shown.shaders[place].title, shown.shaders[place].text),
    ),
    !!calls && folded(`calls ${at}`, 'Vulkan calls', calls),
  );
}

/** A page on disk may not fetch, but it may load a script. */
function watch({ script, version }: NonNullable<Shown['watch']>): void {
  const element = html('script', { src: `${script}?${Date.now()}` });
  element.onload = element.onerror = (): void => {
    element.remove();
    const { shownVersion = version } = window as { shownVersion?: string };
    if (shownVersion !== version) location.reload();
    else setTimeout(() => watch({ script, version }), POLL_MILLISECONDS);
  };
  document.head.append(element);
}

const last = new Map<string, string>();
const parts: Child[] = [
  header(shown),
  ...shown.steps.map((step, at) => stepCard(step, at, last)),
  !!shown.otherCalls &&
    html(
      'section',
      { class: 'card' },
      folded('other calls', 'The calls that create objects, upload and read back', shown.otherCalls),
    ),
];
setChildren(document.querySelector('main') ?? document.body, ...parts);
if (shown.watch) watch(shown.watch);
