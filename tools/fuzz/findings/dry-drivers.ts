import { IN_OLD_LAVAPIPE } from './lavapipe';
import type { Triggers } from './trigger';

export const IN_EVERY_RADV: Triggers = {
  'radv-compute-after-shaders': ({ build }) =>
    build.pipelines === 'shader_objects' && build.alongside === 'compute_bindings',
};

export const IN_TURNIP: Triggers = {
  'turnip-clear-after-unused-location': ({ passes, dynamicPasses }) =>
    dynamicPasses.some(({ body }) => body.some((step) => step.op === 'locations' && step.map?.includes('unused'))) &&
    passes.some((pass) => !dynamicPasses.includes(pass) && pass.body.some(({ op }) => op === 'clear')),
};

export const IN_OLD_RADV: Triggers = {
  'radv-null-locations': IN_OLD_LAVAPIPE['lavapipe-null-locations'],
};
