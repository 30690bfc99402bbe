import type { Build, RouteName } from '../../case/case';
import { CaseError } from '../../case/case-error';
import { jsonCopy } from '../../common/json';
import type { Call, Struct, Value } from '../../plan/plan';
import { handle } from '../../plan/spelling';
import type { Scenario } from '../../scenario/scenario';
import { digest } from '../builder/objects';
import type { PlanBuilder } from '../builder/plan-builder';

/** The calls of a plan, in the two parts that a variation keeps apart. */
export interface Calls {
  /** Those that create objects and write descriptors. */
  objects: Call[];
  /** Those that allocate, record and submit command buffers. */
  commands: Call[];
}

const HANDLES = /"@([^"]+)"/g;

/** A plan while variations alter it. Its calls are copies, so their arguments may be changed in place. */
export class PlanEditor implements Calls {
  objects: Call[];
  commands: Call[];
  /** The field of the case that asked for the variation that is at work. */
  field: string[] = [];

  constructor(
    /** Holds the plan's blobs, and compiles shaders. */
    readonly builder: PlanBuilder,
    readonly route: RouteName,
    calls: Calls,
  ) {
    // The routes use one object in several places, which a structured clone would preserve.
    ({ objects: this.objects, commands: this.commands } = jsonCopy(calls));
  }

  get scenario(): Scenario {
    return this.builder.scenario;
  }

  get build(): Build {
    return this.scenario.build;
  }

  refuse(message: string): never {
    throw new CaseError(this.field, message);
  }

  callsOf(fn: string): Call[] {
    return [...this.objects, ...this.commands].filter((call) => call.fn === fn);
  }

  graphicsPipelines(): Struct[] {
    return this.callsOf('vkCreateGraphicsPipelines').map(infoIn);
  }

  /** The call that creates the object with this handle. */
  creationOf(object: Value | undefined): Call {
    const call = this.objects.find(({ id }) => id !== undefined && handle(id) === object);
    if (!call) throw new Error(`the plan creates no ${JSON.stringify(object)}`);
    return call;
  }

  /** The create info of the object with this handle. */
  infoOf(object: Value | undefined): Struct {
    return infoIn(this.creationOf(object));
  }

  /** Adds an object, unless it has been added before, and gives its handle. It is created before its first use. */
  create(kind: string, fn: string, args: Struct, more: Partial<Call> = { shared: true }): string {
    const text = JSON.stringify(args);
    const id = `${kind}_${digest(text)}`;
    if (!this.objects.some((call) => call.id === id)) this.objects.push({ fn, id, args: JSON.parse(text), ...more });
    return handle(id);
  }

  /** A buffer in host memory that holds these bytes. */
  buffer(kind: string, usage: string | 0, { buffer, byteOffset, byteLength }: ArrayBufferView): string {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    const id = `${kind}_${digest(`${usage} ${Buffer.from(bytes).toString('latin1')}`)}`;
    if (!(id in this.builder.blobs)) {
      const pCreateInfo = { size: byteLength, usage };
      this.objects.push({ fn: 'vkCreateBuffer', id, args: { pCreateInfo }, memory: 'host', upload: id });
    }
    this.builder.blobs[id] = bytes;
    return handle(id);
  }

  /** Puts what `change` gives in the place of each command, unless that is nothing. */
  replaceCommands(change: (call: Call) => Call[] | undefined): void {
    this.commands = this.commands.flatMap((call) => change(call) ?? call);
  }

  /** The calls, with each object after those that it mentions, and kept under a name that fits what it has become. */
  finish(): Call[] {
    const byId = new Map(this.objects.flatMap((call) => (call.id === undefined ? [] : [[call.id, call] as const])));
    const placed = new Set<Call>();
    const place = (call: Call): void => {
      if (placed.has(call)) return;
      const text = JSON.stringify(call.args);
      const ids = [...Array.from(text.matchAll(HANDLES), ([, id]) => id), call.into?.buffer, call.into?.setLayout];
      const parents = ids.flatMap((id) => byId.get(id ?? '') ?? []);
      parents.forEach(place);
      placed.add(call);
      if (!call.shared) return;
      if (parents.every(({ shared }) => shared)) {
        call.keptAs = `${call.id}_${digest(text + parents.map(({ keptAs }) => keptAs).join())}`;
      } else {
        call.shared = undefined;
      }
    };
    this.objects.forEach(place);
    return [...placed, ...this.commands];
  }
}

/** The create info of a call that creates an object. */
export function infoIn({ args }: Call): Struct {
  return (args.pCreateInfo ?? args.pAllocateInfo ?? (args.pCreateInfos as Struct[])[0]) as Struct;
}

/** A command for the same command buffer and step as another. */
export function beside({ args, tag }: Call, fn: string, more: Struct = {}): Call {
  return { fn, args: { commandBuffer: args.commandBuffer, ...more }, tag };
}
