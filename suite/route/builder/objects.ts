import { hash } from 'node:crypto';
import { merged } from '../../common/merged';
import type { Call, Struct } from '../../plan/plan';
import { handle } from '../../plan/spelling';

export function digest(text: string): string {
  return hash('sha1', text).slice(0, 16);
}

/** The objects of a plan. Each is named by a digest of its arguments, so asking twice gives one object. */
export class Objects {
  readonly calls: Call[] = [];
  private readonly ids = new Set<string>();

  /** An object that depends on nothing of this plan, so the executor may keep it for the next. */
  shared(kind: string, fn: string, args: Struct): string {
    return this.add(kind, { fn, args, shared: true });
  }

  own(kind: string, fn: string, args: Struct): string {
    return this.add(kind, { fn, args });
  }

  private add(kind: string, call: Call): string {
    const id = `${kind}_${digest(JSON.stringify(call.args))}`;
    if (!this.ids.has(id)) this.calls.push(merged(call, { id }));
    this.ids.add(id);
    return handle(id);
  }
}
