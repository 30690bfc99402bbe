import type { Call, Value } from '../../plan/plan';

/** After these, a command buffer has no state that a route relies on. */
const LOSES_STATE = /^vk(BeginCommandBuffer|CmdExecuteCommands|CmdNextSubpass|CmdEndRenderPass)/;

export function isDraw({ fn }: Call): boolean {
  return fn.startsWith('vkCmdDraw') || fn.startsWith('vkCmdExecuteGenerated');
}

export function bindsGraphics({ fn, args }: Call, what: 'Pipeline' | 'DescriptorSets'): boolean {
  return fn === `vkCmdBind${what}` && args.pipelineBindPoint === 'VK_PIPELINE_BIND_POINT_GRAPHICS';
}

/** The last call of each command of graphics state in each command buffer, for a walk through a plan's commands. */
export class CommandState {
  private readonly buffers = new Map<Value | undefined, Map<string, Call>>();

  /** Call it for each command that stays in the plan. */
  see(call: Call): void {
    if (LOSES_STATE.test(call.fn)) this.of(call).clear();
    else if (call.args.pipelineBindPoint !== 'VK_PIPELINE_BIND_POINT_COMPUTE') this.of(call).set(call.fn, call);
  }

  /** The last call of a command in the command buffer of `where`. */
  last(where: Call, fn: string): Call | undefined {
    return this.of(where).get(fn);
  }

  /** The calls that change something. Setting everything before each draw would hide stale state. */
  changes(calls: Call[]): Call[] {
    return calls.filter((call) => {
      const isNew = JSON.stringify(this.last(call, call.fn)?.args) !== JSON.stringify(call.args);
      this.see(call);
      return isNew;
    });
  }

  forget(where: Call, fn: string): void {
    this.of(where).delete(fn);
  }

  private of({ args: { commandBuffer } }: Call): Map<string, Call> {
    const calls = this.buffers.get(commandBuffer) ?? new Map<string, Call>();
    this.buffers.set(commandBuffer, calls);
    return calls;
  }
}
