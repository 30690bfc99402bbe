// Walks: many rounds of a write and a read, with other maps, barriers and breaks in each. Rounds share their shaders, so
// one costs far less than a case. Each has a column of the image to itself: the x of a wrong texel is its round.
import type { Case, InputMap, Rectangle, Slot, Step } from '../../suite/case/case';
import { LAYOUT_NAMES, LAYOUTS } from '../../suite/case/layouts';
import { hashOfText } from '../../suite/scenario/hash';
import { FORMS, MASKS, SUBJECTS } from '../barrier/forms';
import { DEPTH_STENCIL } from '../support/depth';
import { UNCONSUMED_OUTPUT } from '../support/layer';
import {
  BARRIER,
  barrier,
  clear,
  draw,
  each,
  inputs,
  locations,
  NEXT_PRIMARY,
  pass,
  PRIMARY,
  READABLE_LAYOUTS,
  RESUME,
  SECONDARY,
  SUSPEND,
  transition,
  type Fields,
} from '../support/steps';
import { partialMaps, quick, upTo } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, IDENTITY, TRIO } from '../support/trio';

const HEIGHT = 6;
const IMAGES = [...ABC, 'z'];
const TARGETS: Fields<'begin'> = { color: ABC, depthStencil: 'z' };
const ORDER_ONLY = barrier({
  srcStages: ['fragment_shader'],
  srcAccess: [],
  dstStages: ['color_attachment_output'],
  dstAccess: [],
});

const PARTIAL_MAPS = [...partialMaps(ABC.length)];
/** Those under which the subjects can read, which is at indices 0 and 2. */
const INPUT_MAPS = PARTIAL_MAPS.filter((map) => map.includes(0) && map.includes(2));
const ASPECT_INDEX = 3;

/** The maps that the rounds of a walk choose among. */
interface Pool {
  locations: Slot[][];
  inputs: Slot[][];
}

interface Maps {
  locations: Slot[];
  inputs: InputMap;
}

/** The parts of one round. A hash of its name makes every choice, so a round never changes. */
class Round {
  readonly column: Rectangle;
  private readonly subject: string;
  /** The locations of the write. The read has maps of its own. */
  readonly first: Slot[];
  readonly second: Maps;

  constructor(
    private readonly walk: string,
    readonly place: number,
    subjects: string[],
    pool: Pool,
  ) {
    this.column = [place, 0, 1, HEIGHT];
    this.subject = subjects[place % subjects.length];
    this.first = pool.locations[place % pool.locations.length];
    const other = this.one('other aspect', [ASPECT_INDEX, 'unused' as const, undefined]);
    const aspects = {
      depth: { depth: ASPECT_INDEX, stencil: other },
      stencil: { stencil: ASPECT_INDEX, depth: other },
    };
    // SwiftShader crashes on an input that has no location.
    const orders = pool.locations.filter((map) => !map.includes('unused'));
    this.second = {
      locations: this.one(
        'locations',
        this.first.includes('unused') ? orders : [this.first, this.one('order', orders)],
      ),
      inputs: { map: this.one('inputs', pool.inputs), ...aspects[this.subject as keyof typeof aspects] },
    };
  }

  one<Item>(what: string, options: readonly Item[]): Item {
    return options[(hashOfText(`${this.walk} ${this.place} ${what}`) >>> 8) % options.length];
  }

  get write(): Step {
    return draw({ ...SUBJECTS[this.subject].write, writes: IDENTITY, scissor: this.column });
  }

  /** It covers two rows, and leaves the others as they are. */
  read(row = 0): Step {
    return draw({ ...SUBJECTS[this.subject].read, writes: [0], scissor: [this.place, row, 1, 2] });
  }

  /** The steps that bring the maps of the read, where these are in force. One that is right already may be left alone. */
  remapFrom(before: Slot[], indicesBefore: Slot[] = FORWARD): Step[] {
    const { locations: after, inputs: indices } = this.second;
    const isSet = (now: unknown, wanted: unknown): boolean =>
      JSON.stringify(now) !== JSON.stringify(wanted) || this.one('set again', [true, false, false]);
    const steps = [
      ...(isSet(before, after) ? [locations(after)] : []),
      ...(isSet({ map: indicesBefore }, indices) ? [inputs(indices.map, indices)] : []),
    ];
    return this.one('order of maps', [steps, steps.toReversed()]);
  }

  /** Some form of barrier that orders the write before the read, perhaps after one that does not. */
  get barriers(): Step[] {
    const subject = SUBJECTS[this.subject];
    const resources = this.subject === 'color' ? this.colorsRead : subject.resources;
    const fields = {
      command: this.one('command', [1, 2] as const),
      ...this.one('masks', Object.values(MASKS)).masks(subject),
    };
    return [...this.one('lead', [[], [], [ORDER_ONLY]]), ...this.one('form', Object.values(FORMS))(resources, fields)];
  }

  /** Perhaps a clear of what was just read, which must not overtake the read. */
  get overwrite(): Step[] {
    const target = ABC[this.second.locations.indexOf(0)];
    if (this.subject !== 'color' || this.colorsRead.includes(target)) return [];
    return [ORDER_ONLY, clear(this.colorsRead[0], { rect: [this.place, 0, 1, 1] })];
  }

  private get colorsRead(): string[] {
    return [0, 2].map((index) => ABC[this.second.inputs.map?.indexOf(index) ?? index]);
  }
}

/** Sets the maps of the write. Its indices are always the same, so that many rounds share its pipeline. */
const start = ({ first }: Round): Step[] => [BARRIER, locations(first), inputs(FORWARD)];

function inOnePart(round: Round): Step[] {
  const between = [round.barriers, round.remapFrom(round.first)];
  const steps = round.one('barrier first', [between, between.toReversed()]).flat();
  return [...start(round), round.write, ...steps, round.read(), ...round.overwrite];
}

function acrossSuspension(round: Round): Step[] {
  const gap = [SUSPEND, ...round.one('buffer', [[], [NEXT_PRIMARY]]), RESUME];
  const between = [round.barriers, gap];
  const steps = round.one('barrier first', [between, between.toReversed()]).flat();
  return [
    ...start(round),
    round.write,
    ...steps,
    ...round.remapFrom(IDENTITY, IDENTITY),
    round.read(),
    ...round.overwrite,
  ];
}

function acrossSecondaries(round: Round): Step[] {
  const { write, barriers, second } = round;
  // Executing a secondary leaves the maps undefined.
  const remap = [PRIMARY, locations(second.locations), inputs(second.inputs.map, second.inputs)];
  const between = round.one('place of barrier', [
    [...barriers, ...remap, SECONDARY],
    [...remap, ...barriers, SECONDARY],
    [...remap, SECONDARY, ...barriers],
  ]);
  return [PRIMARY, ...start(round), SECONDARY, write, ...between, round.read()];
}

function acrossPasses(round: Round): Step[] {
  const byImage = <Item>(what: string, options: readonly Item[]): Record<string, Item> =>
    Object.fromEntries(IMAGES.map((name) => [name, round.one(`${what} ${name}`, options)]));
  const before = byImage('layout', READABLE_LAYOUTS);
  // One colour is in the other layout, and the rest come back to that of local read from each layout in turn.
  const after = { ...each(IMAGES, 'rendering_local_read' as const), [round.one('general', ABC)]: 'general' as const };
  const transitions = IMAGES.flatMap((image, place) => {
    const kind = image === 'z' ? 'depth_stencil' : 'color';
    const layouts = LAYOUT_NAMES.filter((layout) => (LAYOUTS[layout].only ?? kind) === kind);
    const command = round.one(`command ${image}`, [1, 2] as const);
    return [layouts[(round.place + place) % layouts.length], after[image]].map((to) =>
      transition({ image, to, command }),
    );
  });
  const target = ABC[round.second.locations.indexOf(0)];
  const store = {
    ...byImage('store', ['store', 'dont_care', 'none'] as const),
    ...each([target, 'z'], 'store' as const),
  };
  const inColumn = { ...TARGETS, area: round.column };
  const writing = { ...inColumn, layouts: before, load: byImage('load', ['clear', 'load'] as const) };
  const reading = { ...inColumn, layouts: after, load: each(IMAGES, 'load' as const), store };
  return [
    ...pass(
      writing,
      locations(round.first),
      round.write,
      ...round.barriers,
      ...round.remapFrom(round.first, IDENTITY),
      round.read(),
    ),
    ...transitions,
    ...pass(reading, ...round.remapFrom(IDENTITY, IDENTITY), round.read(2)),
  ];
}

interface Walk {
  description: string;
  rules: string[];
  rounds: number;
  subjects: string[];
  pool: Pool;
  build?: Case['build'];
  stepsOf(round: Round): Step[];
}

const EVERY_SUBJECT = ['color', 'depth', 'stencil', 'buffer', 'image'];
/** Each pair of maps is a pipeline, so walks that are about something else have few. */
const FEW_MAPS = { locations: [FORWARD, IDENTITY], inputs: [BACKWARD, IDENTITY] };
const SOME_UNUSED: Slot[][] = [FORWARD, [2, 'unused', 0], IDENTITY, ['unused', 0, 1], BACKWARD];

const WALKS: Record<string, Walk> = {
  maps: {
    description: 'Each round writes under another location map, whole or partial, and reads under other maps.',
    rules: ['LOC-2', 'LOC-4', 'IDX-2', 'BAR-1'],
    rounds: PARTIAL_MAPS.length,
    subjects: ['color'],
    pool: { locations: PARTIAL_MAPS, inputs: INPUT_MAPS },
    stepsOf: inOnePart,
  },
  barriers: {
    description: 'Each round orders another kind of write and read with another form of barrier.',
    rules: ['BAR-1', 'BAR-2', 'BAR-3', 'BAR-4', 'BAR-5', 'BAR-6', 'DS-1', 'DS-2', 'STO-1', 'STO-2'],
    rounds: 40,
    subjects: EVERY_SUBJECT,
    pool: FEW_MAPS,
    stepsOf: inOnePart,
  },
  suspensions: {
    description: 'Each round suspends the pass between its write and its read, with a barrier on one side.',
    rules: ['SUS-1', 'SUS-2', 'SUS-3', 'DS-1', 'DS-2', 'STO-1', 'STO-2'],
    rounds: 20,
    subjects: EVERY_SUBJECT,
    pool: FEW_MAPS,
    stepsOf: acrossSuspension,
  },
  secondaries: {
    description: 'Each round writes in one secondary and reads in another, which inherits other maps.',
    rules: ['SEC-1', 'SEC-3', 'SEC-4', 'DS-1', 'DS-2', 'STO-1', 'STO-2'],
    rounds: 10,
    subjects: EVERY_SUBJECT,
    pool: FEW_MAPS,
    stepsOf: acrossSecondaries,
  },
  secondaries_with_unused: {
    description: 'Each round writes in a secondary that inherits a location map, whole or partial.',
    rules: ['SEC-1', 'SEC-4', 'LOC-4', 'PIPE-3'],
    build: { pipelines: 'libraries' },
    rounds: SOME_UNUSED.length,
    subjects: ['color'],
    pool: { locations: SOME_UNUSED, inputs: INPUT_MAPS },
    stepsOf: acrossSecondaries,
  },
  passes: {
    description: 'Each round has two passes with loads, stores and layouts of their own, and transitions between them.',
    rules: ['LAY-1', 'LAY-2', 'LAY-3', 'LS-1', 'LS-2', 'LS-4', 'LOC-10', 'DS-1', 'DS-2'],
    rounds: 15,
    subjects: ['color', 'depth', 'stencil'],
    pool: FEW_MAPS,
    stepsOf: acrossPasses,
  },
};

export const walks = quick('combination.walk', function* (isWanted): Generator<Case> {
  for (const [name, { description, rules, rounds, subjects, pool, build, stepsOf }] of Object.entries(WALKS)) {
    if (!isWanted(name)) continue;
    const steps = upTo(rounds).flatMap((place) => stepsOf(new Round(name, place, subjects, pool)));
    yield {
      name,
      description,
      rules,
      size: [rounds, HEIGHT],
      golden: 'model',
      build,
      ...(pool.locations.flat().includes('unused') && { warnings: UNCONSUMED_OUTPUT }),
      attachments: { ...TRIO, z: DEPTH_STENCIL },
      ...(subjects.includes('buffer') && { storage: { slots: { kind: 'buffer' }, texels: { kind: 'image' } } }),
      steps: steps[0].op === 'begin' ? steps : pass(TARGETS, ...steps),
    };
  }
});
