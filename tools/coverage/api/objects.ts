// Follows the handles of a plan, from a call to the calls that made and filled what it names.
import type { Call, Plan, Value } from '../../../suite/plan/plan';
import { readsOf } from './shader-reads';

export type Calls = Pick<Plan, 'calls' | 'blobs'>;

/** The handles (`@`) or blobs (`#`) in a value, in order and without their mark. */
export function namesIn(value: Value | undefined, mark: '@' | '#' = '@', found: string[] = []): string[] {
  if (typeof value === 'string' && value[0] === mark) found.push(value.slice(1));
  else if (typeof value === 'object' && value !== null)
    for (const inner of Object.values(value)) namesIn(inner, mark, found);
  return found;
}

const makesImage = ({ fn }: Call): boolean => fn === 'vkCreateImage' || fn === 'vkAcquireNextImageKHR';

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
    return this.namedBy(view).find(makesImage);
  }

  /** The calls, and all that stands behind them. Of images and views, only those of `attached` images count. */
  behind(calls: Iterable<Call>, attached: Set<Call | undefined>): Set<Call> {
    const reached = new Set(calls);
    const isSet = ({ fn }: Call): boolean => fn === 'vkAllocateDescriptorSets';
    const counts = (call: Call): boolean => {
      if (call.fn === 'vkCreateImageView') return attached.has(this.imageOf(call));
      return makesImage(call) ? attached.has(call) : call.fn !== 'vkAllocateCommandBuffers';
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

  /** Whether a shader behind these calls reads a subpass input or a tile image. */
  readsLocally(calls: Iterable<Call>): boolean {
    const makesShaders = ({ fn }: Call): boolean => /^vkCreate(Shader|GraphicsPipelines)/.test(fn);
    const blobsOf = (call: Call): string[] =>
      namesIn(call.args, '#').concat(this.namedBy(call).filter(makesShaders).flatMap(blobsOf));
    const shaders = [...calls].flatMap((call) => this.namedBy(call).filter(makesShaders));
    return shaders
      .flatMap(blobsOf)
      .some((name) => name in this.plan.blobs && readsOf(this.plan.blobs[name]).readsLocally);
  }
}
