// Takes a case apart into situations: one use of one attachment, with all that is true at that moment.
import type { Case } from '../../suite/case/case';
import type { TexelFormat } from '../../suite/formats/format';
import { isSameAspect } from '../../suite/model/effects';
import { withMaps, type Maps, type Source } from '../../suite/model/maps';
import type { CaseView, DrawView } from '../../suite/model/view';
import { aspectUseOf } from '../../suite/scenario/aspect-uses';
import type { Pass, PassStep, Target } from '../../suite/scenario/scenario';
import { aboutAttachment, aboutCase, aboutDraw, aboutMaps, aboutPass, joined, type Facts } from './circumstances';
import { factsOfData, holding, isIdentity, isZeroOrOne, thresholds } from './facts';
import { pathsOf } from './paths';

export interface Situation extends Facts {
  /** `keep` is a draw that must leave the attachment alone, and `end` is the end of the pass. */
  use: 'read' | 'write' | 'keep' | 'clear' | 'end';
  paths: string[];
}

/** What has happened to one aspect of an image. */
interface History {
  /** What last changed it, and where. */
  origin: string;
  since: Set<string>;
  wasRead: boolean;
  /** If a clear was the last change. */
  clearValue?: number[];
  /** Whether it has held other contents than those of fresh memory, which may pass for a clear to 0. */
  wasUsed: boolean;
}

const ZERO_OR_ONE = 'clear to 0 or 1';
const clearKind = (value: number[]): string => (isZeroOrOne(value) ? ZERO_OR_ONE : 'clear');
const isLikeFreshMemory = ({ format }: Source, value: number[] = []): boolean =>
  (format.aspect === 'color' ? value : [value[Number(format.aspect === 'stencil')]]).every((component) => !component);
const sourcesOf = (target: Target): Source[] =>
  target.aspects.map((format) => ({ image: target.image, format, target }));

class Walk {
  readonly situations: Situation[] = [];
  private readonly histories = new Map<string, History>();
  private readonly names: Set<string>;
  private readonly ofCase: Facts;
  private readonly draws: Map<PassStep, DrawView>;
  /** The kinds of step since the last draw, and that draw. */
  private between: string[] = [];
  private last: DrawView | undefined;
  private lastBarrier: string[] = [];
  private isInSecondary = false;
  private isResumed = false;

  constructor(
    private readonly testCase: Case,
    private readonly view: CaseView,
  ) {
    this.names = new Set([...view.attachments, ...view.storage].map(({ name }) => name));
    this.ofCase = aboutCase(view, this.names);
    this.draws = new Map(view.draws.map((draw) => [draw.draw, draw]));
    for (const step of view.steps) {
      if (step.op === 'begin') this.walkPass(step);
      else this.note(step);
    }
  }

  private historyOf({ image, format }: Source): History {
    const key = `${image.name} ${format.aspect}`;
    const origin = `initial ${image.initial === 'clear' ? clearKind(image.initialValue ?? [0.5]) : image.initial}`;
    const history = this.histories.get(key) ?? { origin, since: new Set<string>(), wasRead: false, wasUsed: false };
    this.histories.set(key, history);
    return history;
  }

  private change(source: Source, origin: string, clearValue?: number[]): void {
    const history = this.historyOf(source);
    Object.assign(history, { origin, clearValue, since: new Set(), wasUsed: history.origin !== 'initial undefined' });
  }

  private note(step: PassStep | CaseView['steps'][number]): void {
    const kind = step.op === 'record' ? step.into : step.op;
    if (this.between.at(-2) !== kind || this.between.at(-1) !== kind) this.between.push(kind);
    if (step.op === 'record') this.isInSecondary = step.into === 'secondary';
    if (step.op === 'resume' || step.op === 'begin') this.isResumed = step.op === 'resume';
    if (step.op === 'barrier' || step.op === 'transition') {
      const facts = factsOfData(step.op, this.testCase.steps[step.at], this.names);
      this.lastBarrier = this.between.length > 1 && step.op === 'transition' ? [...this.lastBarrier, ...facts] : facts;
    }
    for (const { since } of this.histories.values()) since.add(kind);
  }

  private add(use: Situation['use'], source: Source, pass: Pass, ...facts: Facts[]): void {
    const { origin, clearValue, since, wasRead, wasUsed } = this.historyOf(source);
    const load = aspectUseOf(source.target, source.format.aspect)?.load;
    const holdsZeroOrOne = origin.endsWith(ZERO_OR_ONE);
    const past: Facts = {
      conditions: holding(
        `holds ${origin}`,
        since.has('begin') && 'from before the pass',
        since.has('resume') && 'from before a suspension',
        load === 'clear' && isZeroOrOne(source.target?.clearValue ?? []) && 'pass cleared it to 0 or 1',
        wasRead && 'read before',
        wasUsed && holdsZeroOrOne && 'cleared over other contents',
        this.isInSecondary && 'in a secondary',
        this.isResumed && 'resumed',
      ),
      details: [
        ...Array.from(since, (kind) => `${kind} since it changed`),
        ...holding(holdsZeroOrOne && clearValue && `holds ${source.format.aspect} ${clearValue} from ${origin}`),
      ],
    };
    const ofAttachment = aboutAttachment(source, pass, this.testCase, this.names);
    const paths = pathsOf(
      source,
      pass,
      this.view,
      holdsZeroOrOne && (wasUsed || !isLikeFreshMemory(source, clearValue)),
    );
    this.situations.push({ use, paths, ...joined(this.ofCase, ofAttachment, past, ...facts) });
  }

  private walkPass(pass: Pass): void {
    const ofPass = aboutPass(pass, this.view, this.testCase, this.names);
    const sources = pass.targets.flatMap(sourcesOf);
    for (const source of sources) this.historyOf(source);
    this.note(pass);
    for (const target of pass.targets) {
      for (const source of sourcesOf(target))
        if (aspectUseOf(target, source.format.aspect)?.load === 'clear')
          this.change(source, clearKind(target.clearValue), target.clearValue);
    }
    let lastMaps: Maps | undefined;
    for (const [step, maps] of withMaps(pass)) {
      lastMaps = maps;
      const draw = this.draws.get(step);
      if (draw) this.walkDraw(draw, sources, ofPass);
      if (step.op === 'clear') {
        const extent = {
          conditions: [],
          details: [`of ${String(step.rect) === String(pass.area) ? 'all' : 'a part'}`],
        };
        const isCleared = (format: TexelFormat): boolean => step.aspects.includes(format);
        for (const source of sourcesOf(step.target).filter(({ format }) => isCleared(format))) {
          this.add('clear', source, pass, ofPass, aboutMaps(maps, source, pass), extent);
          this.change(source, `command to ${clearKind(step.value)}`, step.value);
        }
      }
      this.note(step);
      if (draw) this.between = [];
    }
    for (const source of sources) {
      this.add('end', source, pass, ofPass, ...(lastMaps ? [aboutMaps(lastMaps, source, pass)] : []));
      const resolve = aspectUseOf(source.target, source.format.aspect)?.resolve;
      if (resolve) this.change({ image: resolve.image, format: source.format }, 'resolve');
    }
  }

  /** What led up to a draw, since the one before it. */
  private approachTo({ maps, draw }: DrawView): Facts {
    const { between, last, testCase } = this;
    const changes = (['locations', 'inputs'] as const).flatMap((kind) => {
      if (!last) return [];
      const [before, now] = [last.maps, maps].map((all) => (kind === 'inputs' ? all.inputs.color : all.locations));
      const isSet = between.includes(kind);
      if (JSON.stringify(last.maps[kind]) === JSON.stringify(maps[kind]))
        return holding(!isIdentity(now) && `${kind} ${isSet ? 'set again' : 'kept'}`);
      if (!isSet) return [`${kind} reset`];
      return [
        `${kind} changed`,
        ...holding(isIdentity(now) && `${kind} set back`, !isIdentity(before) && `${kind} replaced`),
      ];
    });
    const shaderOf = ({ reads, writes }: typeof draw): string =>
      JSON.stringify([reads.map(({ index }) => index), writes.map(({ location }) => location)]);
    const mapSteps = testCase.steps.slice(last?.draw.at ?? 0, draw.at).filter(({ op }) => /locations|inputs/.test(op));
    return {
      conditions: holding(...changes, last && shaderOf(last.draw) === shaderOf(draw) && 'same shader as before'),
      details: [
        ...between.map((kind) => `after ${kind}`),
        ...between.map((kind, place) => `after ${kind} then ${between[place + 1] ?? 'nothing'}`),
        ...mapSteps.flatMap((step) => holding('map' in step && step.map === null && `null array of ${step.op}`)),
        ...thresholds('map commands before it', mapSteps.length, 2),
      ],
    };
  }

  private walkDraw(current: DrawView, attached: Source[], ofPass: Facts): void {
    const { pass, maps, sources, written } = current;
    const ofDraw = joined(ofPass, aboutDraw(current, this.testCase, this.names), this.approachTo(current));
    const later = this.view.draws.slice(this.view.draws.indexOf(current) + 1);
    const isIn = (list: Source[], source: Source): boolean => list.some((other) => isSameAspect(other, source));
    const add = (use: Situation['use'], source: Source, details: string[] = []): void => {
      const conditions = holding(
        isIn(sources, source) && isIn(written, source) && 'feedback',
        later.some((draw) => isIn(draw.written, source)) && 'written later',
        later.some((draw) => isIn(draw.sources, source)) && 'read later',
      );
      this.add(use, source, pass, ofDraw, aboutMaps(maps, source, pass), { conditions, details });
    };
    for (const source of sources) add('read', source, this.lastBarrier);
    for (const source of attached) add(isIn(written, source) ? 'write' : 'keep', source);
    for (const source of sources) this.historyOf(source).wasRead = true;
    for (const source of written) this.change(source, 'draw');
    this.last = current;
  }
}

export function situationsOf(testCase: Case, view: CaseView): Situation[] {
  return new Walk(testCase, view).situations;
}
