// Replays a plan in the order of submission, to find the calls that meet a local read, and those under a remap.
import type { Call, Struct, Value } from '../../../suite/plan/plan';
import { namesIn, PlanObjects, type Calls } from './objects';

export interface Meetings {
  read: Set<Call>;
  remap: Set<Call>;
}

/** A dynamic rendering pass, with all its suspended and resumed parts. */
interface Pass {
  readsLocally: boolean;
  /** The creations of its attachments' images. */
  attached: Set<Call | undefined>;
  /** What holds for all of it: its beginning, and the recording and submission of its command buffers. */
  setting: Set<Call>;
  /** Its commands, and the state that is in force at its draws. */
  work: Set<Call>;
  remappedWork: Set<Call>;
  /** Binds that no draw may use. They count, but what they bind does not. */
  binds: Meetings;
}

interface Recording {
  /** Its allocation, its resets and its last beginning. */
  history: Call[];
  commands: Call[];
}

const isDraw = (fn: string): boolean => /^vkCmd(Draw|ExecuteGenerated)/.test(fn);
const isState = (fn: string): boolean => /^vkCmd(Set|Bind|Push)/.test(fn);

/** Whether a structure of either map holds anything but the defaults. */
function isRemap(info: Struct): boolean {
  const slots = (info.pColorAttachmentLocations ?? info.pColorAttachmentInputIndices ?? []) as Value[];
  const aspects = [info.pDepthInputAttachmentIndex, info.pStencilInputAttachmentIndex];
  return slots.some((slot, place) => slot !== place) || aspects.some((index) => (index ?? null) !== null);
}

/** A later command with the same key replaces the state that this one set. */
function stateKey({ fn, args }: Call): string {
  if (fn === 'vkCmdBindPipeline') return `shaders ${args.pipelineBindPoint}`;
  if (fn === 'vkCmdBindShadersEXT') return `shaders ${args.pStages}`;
  return `${fn} ${args.pipelineBindPoint} ${args.firstSet ?? args.set}`;
}

function setState(state: Map<string, Call>, call: Call): void {
  // A graphics pipeline and shader objects take each other's place.
  if (stateKey(call).startsWith('shaders') && !stateKey(call).includes('COMPUTE'))
    for (const [key, { fn }] of state) if (key.startsWith('shaders') && fn !== call.fn) state.delete(key);
  if (!stateKey(call).includes('COMPUTE')) state.set(stateKey(call), call);
}

class Replay {
  readonly passes: Pass[] = [];
  private readonly recordings = new Map<string, Recording>();
  private pass: Pass | undefined;
  private isSuspending = false;
  /** The map commands whose last structure was not the default. */
  private readonly remaps = new Set<string>();

  constructor(private readonly objects: PlanObjects) {}

  perform(call: Call): void {
    const { fn, id, args } = call;
    const recording = this.recordings.get(namesIn(args.commandBuffer)[0]);
    if (fn === 'vkAllocateCommandBuffers' && id) {
      this.recordings.set(id, { history: [call], commands: [] });
    } else if (fn === 'vkResetCommandPool') {
      for (const { history } of this.recordings.values())
        if (namesIn(history[0].args).includes(namesIn(args.commandPool)[0])) history.push(call);
    } else if (fn.startsWith('vkQueueSubmit')) {
      this.executeAll(args, [call]);
    } else if (recording && fn.startsWith('vkCmd')) {
      recording.commands.push(call);
    } else if (recording && fn !== 'vkEndCommandBuffer') {
      recording.history = [...recording.history.filter((earlier) => earlier.fn !== 'vkBeginCommandBuffer'), call];
      recording.commands = [];
    }
  }

  private executeAll(args: Struct, outer: Call[]): void {
    for (const id of namesIn(args)) {
      const { history, commands = [] } = this.recordings.get(id) ?? {};
      const setting = [...outer, ...(history ?? [])];
      const state = new Map<string, Call>();
      for (const command of commands) this.execute(command, setting, state);
    }
  }

  private begin(call: Call): void {
    const info = call.args.pRenderingInfo as Struct;
    const pass = this.pass ?? {
      readsLocally: false,
      attached: new Set(),
      setting: new Set(),
      work: new Set(),
      remappedWork: new Set(),
      binds: { read: new Set(), remap: new Set() },
    };
    if (!this.pass) this.passes.push(pass);
    this.pass = pass;
    this.isSuspending = String(info.flags).includes('SUSPENDING');
    this.remaps.clear();
    pass.setting.add(call);
    // A shading rate attachment or a density map is in the chain.
    const attachments = [
      info.pColorAttachments,
      info.pDepthAttachment,
      info.pStencilAttachment,
      info.pNext,
    ].flat() as Struct[];
    for (const view of this.objects.creationsIn(attachments.map((attachment) => attachment?.imageView ?? null)))
      pass.attached.add(this.objects.imageOf(view));
  }

  private execute(call: Call, setting: Call[], state: Map<string, Call>): void {
    const { fn, args } = call;
    if (fn.startsWith('vkCmdBeginRendering')) this.begin(call);
    if (fn.startsWith('vkCmdSetRendering')) {
      const map = 'pLocationInfo' in args ? 'pLocationInfo' : 'pInputAttachmentIndexInfo';
      if (isRemap(args[map] as Struct)) this.remaps.add(map);
      else this.remaps.delete(map);
    } else if (isState(fn)) {
      setState(state, call);
    }
    if (this.pass && !this.pass.setting.has(call)) this.note(this.pass, call, setting, state);
    if (fn === 'vkCmdExecuteCommands') {
      this.executeAll({ pCommandBuffers: args.pCommandBuffers }, setting);
      state.clear();
    }
    if (fn.startsWith('vkCmdEndRendering') && !this.isSuspending) this.pass = undefined;
  }

  private note(pass: Pass, call: Call, setting: Call[], state: Map<string, Call>): void {
    const isRemapped = this.remaps.size > 0;
    for (const outer of setting) pass.setting.add(outer);
    if (isState(call.fn)) {
      pass.binds.read.add(call);
      if (isRemapped) pass.binds.remap.add(call);
      return;
    }
    const work = isDraw(call.fn) ? [call, ...state.values()] : [call];
    pass.readsLocally ||= isDraw(call.fn) && this.objects.readsLocally(work);
    for (const part of work) {
      pass.work.add(part);
      if (isRemapped) pass.remappedWork.add(part);
    }
  }
}

export function meetingsIn(plan: Calls): Meetings {
  const objects = new PlanObjects(plan);
  const replay = new Replay(objects);
  for (const call of plan.calls) replay.perform(call);
  const meetings: Meetings = { read: new Set(), remap: new Set() };
  for (const { readsLocally, attached, setting, work, remappedWork, binds } of replay.passes) {
    const add = (kind: keyof Meetings, calls: Set<Call>): void => {
      for (const call of [...objects.behind([...setting, ...calls], attached), ...binds[kind]])
        meetings[kind].add(call);
    };
    if (readsLocally) add('read', work);
    if ([...remappedWork].some(({ fn }) => isDraw(fn))) add('remap', remappedWork);
  }
  return meetings;
}
