import type { Mismatch, Window } from '../../../judge/verdict';
import type { Evidence } from '../data';
import { button, html, setChildren } from './dom';
import { type Point, texelTable } from './texel-table';

const PICTURES = [
  ['expected', 'Expected'],
  ['actual', 'Actual'],
  ['diff', 'Difference'],
] as const;

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Zooming stops once a texel is this many pixels wide. */
const LARGEST_TEXEL = 64;
/** A texel this wide is easy to see among its neighbours. */
const CLEAR_TEXEL = 48;

/** The three pictures of a mismatch side by side. They share one zoom, one scroll position and one cursor. */
export class ImageViewer {
  readonly element: HTMLElement;
  private readonly panes: HTMLElement[] = [];
  private readonly readout = html('div', { 'aria-live': 'polite' });
  private readonly zoomLabel = html('output', { 'aria-label': 'Zoom' }, '1×');
  /** At 1 a picture fills its pane. */
  private zoom = 1;
  /** The part of the image that the pictures show. */
  private readonly window: Window;
  /** From the corner of the window. */
  private cursor: Point;

  constructor(
    private readonly mismatch: Mismatch,
    private readonly evidence: Evidence,
  ) {
    this.window = evidence.texels.window ?? { left: 0, top: 0, width: mismatch.width, height: mismatch.height };
    const figures = PICTURES.map(([key, caption]) => this.figure(evidence[key], caption));
    const group = html('div', { class: 'pictures', role: 'group', tabindex: 0, 'aria-label': 'Pictures' }, ...figures);
    group.addEventListener('keydown', (event) => this.onKey(event));
    const footer = html('div', { class: 'under-pictures' }, this.readout, this.controls());
    this.element = html('div', { class: 'viewer' }, ...this.overview(), group, footer);
    this.setStyle({ columns: this.window.width, rows: this.window.height, zoom: this.zoom });
    this.cursor = this.firstDifference();
    this.moveCursor(this.cursor);
  }

  private firstDifference(): Point {
    return { x: this.mismatch.first.x - this.window.left, y: this.mismatch.first.y - this.window.top };
  }

  private overview(): HTMLElement[] {
    if (!this.evidence.overview) return [];
    const { left, top, width, height } = this.window;
    const caption =
      'The whole image, reduced: expected, actual and difference. The pictures below show the outlined part, ' +
      `x ${left}..${left + width - 1}, y ${top}..${top + height - 1}.`;
    const image = html('img', { src: `data:image/png;base64,${this.evidence.overview}`, alt: 'Overview' });
    return [html('figure', { class: 'whole-image' }, html('figcaption', {}, caption), image)];
  }

  private figure(png: string, caption: string): HTMLElement {
    const image = html('img', { src: `data:image/png;base64,${png}`, alt: caption, draggable: 'false' });
    const picture = html('div', { class: 'picture' }, image, html('div', { class: 'cursor' }));
    const pane = html('div', { class: 'pane', tabindex: -1 }, picture);
    for (const type of ['pointermove', 'pointerdown'] as const) {
      image.addEventListener(type, (event) => this.onPointer(event, image));
    }
    pane.addEventListener('scroll', () => this.scrollPanes(pane.scrollLeft, pane.scrollTop));
    this.panes.push(pane);
    return html('figure', {}, html('figcaption', {}, caption), pane);
  }

  private controls(): HTMLElement {
    return html(
      'div',
      { class: 'zoom' },
      button({ 'aria-label': 'Zoom out' }, () => this.setZoom(this.zoom / 2), '−'),
      this.zoomLabel,
      button({ 'aria-label': 'Zoom in' }, () => this.setZoom(this.zoom * 2), '+'),
      button({}, () => this.zoomTo(this.firstDifference()), 'First difference'),
      html('small', { class: 'muted' }, 'Point at a texel, or use the arrow keys, + and −. Drag to pan.'),
      html('small', { class: 'muted' }, 'The checkerboard shows through transparent and undefined texels.'),
    );
  }

  private onPointer(event: PointerEvent, image: HTMLElement): void {
    const [pane] = this.panes;
    if (event.buttons === 1) this.scrollPanes(pane.scrollLeft - event.movementX, pane.scrollTop - event.movementY);
    const { left, top, width, height } = image.getBoundingClientRect();
    this.moveCursor({
      x: Math.floor(((event.clientX - left) / width) * this.window.width),
      y: Math.floor(((event.clientY - top) / height) * this.window.height),
    });
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) this.reveal({ x: this.cursor.x + arrow.x, y: this.cursor.y + arrow.y });
    else if (event.key === '+' || event.key === '=') this.setZoom(this.zoom * 2);
    else if (event.key === '-') this.setZoom(this.zoom / 2);
    else return;
    event.preventDefault();
  }

  private moveCursor({ x, y }: Point): void {
    const { width, height } = this.window;
    this.cursor = { x: Math.max(0, Math.min(x, width - 1)), y: Math.max(0, Math.min(y, height - 1)) };
    this.setStyle({ ...this.cursor });
    setChildren(this.readout, texelTable(this.evidence.texels, width, this.cursor));
  }

  private setZoom(zoom: number): void {
    if (zoom < 1 || (zoom > this.zoom && this.zoom > 1 && this.texelSize() >= LARGEST_TEXEL)) return;
    this.zoom = zoom;
    this.zoomLabel.textContent = `${zoom}×`;
    this.setStyle({ zoom });
    this.reveal(this.cursor);
  }

  /** Zooms in at least once, unless the reader already has. */
  private zoomTo(point: Point): void {
    this.moveCursor(point);
    const steps = Math.ceil(Math.log2(CLEAR_TEXEL / Math.max(this.texelSize(), 1)));
    this.setZoom(Math.max(2, this.zoom * 2 ** Math.max(steps, 0)));
  }

  /** Moves the cursor, and scrolls it to the middle of the panes. */
  private reveal(point: Point): void {
    this.moveCursor(point);
    const [{ clientWidth, clientHeight }] = this.panes;
    const size = this.texelSize();
    this.scrollPanes((this.cursor.x + 0.5) * size - clientWidth / 2, (this.cursor.y + 0.5) * size - clientHeight / 2);
  }

  private texelSize(): number {
    return this.panes[0].scrollWidth / this.window.width;
  }

  private scrollPanes(left: number, top: number): void {
    for (const pane of this.panes) {
      if (pane.scrollLeft !== left || pane.scrollTop !== top) pane.scrollTo(left, top);
    }
  }

  /** The style sheet lays out the pictures and cursors from these numbers. */
  private setStyle(variables: Record<string, number>): void {
    for (const [name, value] of Object.entries(variables)) this.element.style.setProperty(`--${name}`, String(value));
  }
}
