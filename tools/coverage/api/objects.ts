// Follows the handles of a plan, from a call to the calls that made and filled what it names.
import type { Call, Plan, Value } from '../../../suite/plan/plan';
import { instructionStarts, wordsOf } from '../../../suite/shader/spirv';

export type Calls = Pick<Plan, 'calls' | 'blobs'>;

const OP_TYPE_IMAGE = 25;
const OP_IMAGE_READ = 98;
const DIM_SUBPASS_DATA = 6;

/** The handles (`@`) or blobs (`#`) in a value, in order and without their mark. */
export function namesIn(value: Value | undefined, mark: '@' | '#' = '@', found: string[] = []): string[] {
  if (typeof value === 'string' && value[0] === mark) found.push(value.slice(1));
  else if (typeof value === 'object' && value !== null)
    for (const inner of Object.values(value)) namesIn(inner, mark, found);
  return found;
}

const readsByModule = new WeakMap<Uint8Array, boolean>();

function readsSubpassInput(spirv: Uint8Array): boolean {
  let reads = readsByModule.get(spirv);
  if (reads === undefined) {
    const words = wordsOf(spirv);
    const starts = (opcode: number): number[] =>
      instructionStarts(words).filter((at) => (words[at] & 0xffff) === opcode);
    reads = starts(OP_TYPE_IMAGE).some((at) => words[at + 3] === DIM_SUBPASS_DATA) && starts(OP_IMAGE_READ).length > 0;
    readsByModule.set(spirv, reads);
  }
  return reads;
}

export class PlanObjects {
  private readonly creations = new Map<string, Call>();
  private readonly named = new Map<Call, Call[]>();
  /** The calls on the host that make nothing, such as writes of descriptors. */
  private readonly writes: Call[] = [];

  constructor(private readonly plan: Calls) {
    for (const call of plan.calls) {
      if (call.id) this.creations.set(call.id, call);
      else if (!call.args.commandBuffer && call.fn.includes('Descriptor')) this.writes.push(call);
    }
  }

  creationsIn(value: Value | undefined): Call[] {
    return namesIn(value).flatMap((id) => this.creations.get(id) ?? []);
  }

  /** The creation of each object that a call names. */
  namedBy(call: Call): Call[] {
    const named = this.named.get(call) ?? this.creationsIn(call.args);
    this.named.set(call, named);
    return named;
  }

  /** The creation of the image behind a view. */
  imageOf(view: Call): Call | undefined {
    return this.namedBy(view).find(({ fn }) => fn === 'vkCreateImage');
  }

  /** The calls, and all that stands behind them. Of images and views, only those of `attached` images count. */
  behind(calls: Iterable<Call>, attached: Set<Call | undefined>): Set<Call> {
    const reached = new Set(calls);
    const isSet = ({ fn }: Call): boolean => fn === 'vkAllocateDescriptorSets';
    const counts = (call: Call): boolean => {
      if (call.fn === 'vkCreateImageView') return attached.has(this.imageOf(call));
      return call.fn === 'vkCreateImage' ? attached.has(call) : call.fn !== 'vkAllocateCommandBuffers';
    };
    // A set's iterator also visits what is added on the way.
    for (const call of reached) {
      for (const named of this.namedBy(call)) if (counts(named)) reached.add(named);
      for (const write of call.id ? this.writes : []) {
        const named = this.namedBy(write);
        // A write belongs to its sets. One that has none, as with descriptor buffers, belongs to all that it names.
        if (named.includes(call) && (isSet(call) || !named.some(isSet))) reached.add(write);
      }
    }
    return reached;
  }

  /** Whether a shader behind these calls reads a subpass input. */
  readsLocally(calls: Iterable<Call>): boolean {
    const makesShaders = ({ fn }: Call): boolean => /^vkCreate(Shader|GraphicsPipelines)/.test(fn);
    const blobsOf = (call: Call): string[] =>
      namesIn(call.args, '#').concat(this.namedBy(call).filter(makesShaders).flatMap(blobsOf));
    const shaders = [...calls].flatMap((call) => this.namedBy(call).filter(makesShaders));
    return shaders.flatMap(blobsOf).some((name) => name in this.plan.blobs && readsSubpassInput(this.plan.blobs[name]));
  }
}
