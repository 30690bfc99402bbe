import type { Call, Struct } from '../../plan/plan';
import { handle } from '../../plan/spelling';

/** Records commands into primaries, and into at most one secondary at a time. */
export class Recorder {
  readonly calls: Call[] = [];
  /** Labels the calls that follow. */
  tag = 'upload';
  private readonly primaries: string[] = [];
  private secondary: string | undefined;
  private allocated = 0;
  /** The last value of each piece of state in the current command buffer. */
  private readonly state = new Map<string, string>();

  constructor() {
    this.beginPrimary();
  }

  command(fn: string, args: Struct = {}): void {
    const commandBuffer = this.secondary ?? this.primaries[this.primaries.length - 1];
    this.calls.push({ fn, args: { commandBuffer, ...args }, tag: this.tag });
  }

  /** Records a state command only if it changes something: setting everything before each draw would hide stale state. */
  set(fn: string, args: Struct): void {
    const value = JSON.stringify(args);
    if (this.state.get(fn) !== value) this.command(fn, args);
    this.state.set(fn, value);
  }

  /** Records commands ahead of all others, for what turns out to be needed only once a pass has begun. */
  commandsAtStart(commands: [fn: string, args: Struct][]): void {
    const [commandBuffer] = this.primaries;
    const calls = commands.map(([fn, args]) => ({ fn, args: { commandBuffer, ...args }, tag: 'upload' }));
    this.calls.splice(this.calls.findIndex(({ fn }) => fn === 'vkBeginCommandBuffer') + 1, 0, ...calls);
  }

  forgetState(): void {
    this.state.clear();
  }

  beginSecondary(inheritance: Struct[], continuesPass: boolean): void {
    this.endSecondary();
    this.secondary = this.allocate('SECONDARY');
    const flags = continuesPass ? 'VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT' : 0;
    this.command('vkBeginCommandBuffer', { pBeginInfo: { flags, pInheritanceInfo: { pNext: inheritance } } });
  }

  /** Ends and executes the secondary, if there is one. */
  endSecondary(): void {
    const { secondary } = this;
    if (!secondary) return;
    this.command('vkEndCommandBuffer');
    this.secondary = undefined;
    this.command('vkCmdExecuteCommands', { pCommandBuffers: [secondary] });
    this.forgetState();
  }

  nextPrimary(): void {
    this.endPrimary();
    this.beginPrimary();
  }

  submit(): void {
    this.endPrimary();
    this.calls.push({ fn: 'vkQueueSubmit', args: { pSubmits: [{ pCommandBuffers: this.primaries }] }, tag: 'submit' });
  }

  private beginPrimary(): void {
    this.primaries.push(this.allocate('PRIMARY'));
    this.command('vkBeginCommandBuffer', { pBeginInfo: { flags: 'VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT' } });
  }

  private endPrimary(): void {
    this.endSecondary();
    this.command('vkEndCommandBuffer');
  }

  private allocate(level: 'PRIMARY' | 'SECONDARY'): string {
    const id = `${level.toLowerCase()}_${this.allocated++}`;
    const pAllocateInfo = { commandPool: '@pool', level: `VK_COMMAND_BUFFER_LEVEL_${level}`, commandBufferCount: 1 };
    this.calls.push({ fn: 'vkAllocateCommandBuffers', id, args: { pAllocateInfo }, tag: this.tag });
    this.forgetState();
    return handle(id);
  }
}
