import type { Scenario } from '../../scenario/scenario';
import { Needs } from '../../plan/needs';
import type { Call } from '../../plan/plan';
import { handle } from '../../plan/spelling';
import { Descriptors } from './descriptors';
import type { Compile, Draft, ShaderStage } from '../draft';
import { Images } from './images';
import { digest, Objects } from './objects';
import { Recorder } from './recorder';

/** Everything that goes into one plan, while a route builds it. */
export class PlanBuilder {
  /** Only what no call shows. The rest is derived from the finished plan. */
  readonly needs = new Needs();
  readonly objects = new Objects();
  readonly recorder = new Recorder();
  readonly descriptors = new Descriptors(this.objects);
  readonly images: Images;
  readonly buffers: Call[] = [];
  readonly blobs: Draft['blobs'] = {};
  readonly sources: Draft['sources'] = {};
  readonly remarks: Draft['remarks'] = [];
  readonly ownDraws: Draft['ownDraws'] = [];

  constructor(
    readonly scenario: Scenario,
    readonly compile: Compile,
    /** The case's own file, from which its shaders are found. */
    readonly caseFile: string | undefined,
    /** Sets this plan's shaders with inputs apart from those of plans that wire them differently. */
    readonly wiringDigest: string,
  ) {
    this.images = new Images(scenario, this.objects);
  }

  /** A buffer in host memory, with the given contents or size. */
  buffer(id: string, usage: string | 0, contents: Uint8Array | number): string {
    const size = typeof contents === 'number' ? contents : contents.length;
    const upload = typeof contents === 'number' ? undefined : id;
    if (typeof contents !== 'number') this.blobs[id] = contents;
    this.buffers.push({ fn: 'vkCreateBuffer', id, args: { pCreateInfo: { size, usage } }, memory: 'host', upload });
    return handle(id);
  }

  /** Returns the name of the blob that holds the shader. */
  shader(stage: ShaderStage, glsl: string, spirv: Uint8Array = this.compile(glsl, stage, 'generated')): string {
    const name = `${stage}_${digest(glsl)}`;
    this.blobs[name] = spirv;
    this.sources[name] = { stage, glsl };
    return name;
  }
}
