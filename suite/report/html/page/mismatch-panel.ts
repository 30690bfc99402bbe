import type { Mismatch } from '../../../judge/verdict';
import { html, setChildren, withCommas } from './dom';
import { ImageViewer } from './image-viewer';
import type { Report } from './load';

const ABSENCES = {
  left_out: 'The pictures were left out to keep this report small. Run the case again, or see the results folder:',
  unreadable: 'The pictures could not be read from the results folder when this report was written:',
};

/** One mismatch at a time, with a choice if the case has several. */
export function mismatchPanel(report: Report, mismatches: Mismatch[]): HTMLElement {
  const options = mismatches.map((mismatch) => html('option', {}, titleOf(mismatch)));
  const choice = html('select', { 'aria-label': 'Image' }, ...options);
  const body = html('div');

  function show(): void {
    const mismatch = mismatches[choice.selectedIndex];
    const pictures = html('div');
    setChildren(body, html('p', {}, summaryOf(mismatch)), pictures);
    void picturesOf(report, mismatch).then((element) => pictures.append(element));
  }

  choice.addEventListener('change', show);
  show();
  const heading =
    mismatches.length > 1
      ? html('p', {}, choice, ` ${mismatches.length} images differ`)
      : html('p', {}, html('strong', {}, titleOf(mismatches[0])));
  return html('div', {}, heading, body);
}

function titleOf({ attachment, format, layer, sample, width, height }: Mismatch): string {
  return `${attachment}: ${format}, ${width}×${height}, layer ${layer}, sample ${sample}`;
}

function summaryOf({ differing, width, height, box, first }: Mismatch): string {
  return (
    `${withCommas(differing)} of ${withCommas(width * height)} texels differ, all inside x ${box.left}..${box.right}, ` +
    `y ${box.top}..${box.bottom} (tolerance ${first.tolerance}). ` +
    `First at (${first.x}, ${first.y}): expected ${first.expected.join(' ')}, got ${first.actual.join(' ')}.`
  );
}

async function picturesOf(report: Report, mismatch: Mismatch): Promise<HTMLElement> {
  const { files } = mismatch;
  if (!files) return html('p', { class: 'notice' }, 'The run saved no pictures of this image.');
  const evidence = await report.evidence(files.diff);
  if (typeof evidence !== 'string') return new ImageViewer(mismatch, evidence).element;
  return html('pre', { class: 'notice' }, [ABSENCES[evidence], files.expected, files.actual, files.diff].join('\n'));
}
