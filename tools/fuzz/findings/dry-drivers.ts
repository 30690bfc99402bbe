import { IN_OLD_LAVAPIPE } from './lavapipe';
import type { Triggers } from './trigger';

export const IN_EVERY_RADV: Triggers = {
  'radv-compute-after-shaders': ({ build }) =>
    build.pipelines === 'shader_objects' && build.alongside === 'compute_bindings',
};

export const IN_OLD_RADV: Triggers = {
  'radv-null-locations': IN_OLD_LAVAPIPE['lavapipe-null-locations'],
};
