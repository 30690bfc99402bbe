import { Type } from '@sinclair/typebox';
import type * as Box from '@sinclair/typebox';
import { choice, either, flag, identifiers, list, object, optional, text, whole } from './fields';

const MOST_VERTICES = 1_000_000;
const MOST_NAMES = 1024;

/** The keys are names in a shader. */
function byShaderName<Item extends Box.TSchema>(
  description: string,
  item: Item,
): Box.TUnsafe<Record<string, Box.Static<Item>>> {
  return Type.Unsafe({ description, type: 'object', additionalProperties: item, maxProperties: MOST_NAMES });
}

const number = Type.Number({ description: 'A number.' });

export const ownShaders = object(
  'Your own shaders. Sets, bindings and types come from them, and all data has a default.',
  {
    fragment: text('GLSL, HLSL or SPIR-V: a path from the case file, or from shaders/.'),
    vertex: optional(text('Likewise. Default: a full-screen triangle that feeds the varyings.')),
    entryPoint: optional(text('Of the fragment shader, in HLSL or SPIR-V. Default: the only one, or main.')),
    vertexEntryPoint: optional(text('Likewise, of the vertex shader.')),
    includePaths: optional(
      list('Where to look for a file that is not beside the one that includes it.', text('A folder.'), 32),
    ),
    defines: optional(
      byShaderName('Macros, by name.', either('Its text.', Type.String({ description: 'Any text.' }), number)),
    ),
    specialization: optional(
      byShaderName(
        'Specialization constants, by name or id. Default: as in the shader.',
        either('Its value.', number, Type.Boolean({ description: 'A boolean.' })),
      ),
    ),
    data: optional(
      byShaderName(
        'The contents of buffers, push constants and textures, by the name of a block, a member or a texture.',
        Type.Unknown({
          description: 'Numbers, lists and objects, as the type has them. For a texture, the path of a PNG.',
        }),
      ),
    ),
    constants: optional(
      list('Push constants by position, one for each 32-bit word, packed by its declared type.', number, 24),
    ),
    textures: identifiers("Images outside the pass, for the shaders' textures in the order of their bindings."),
    attributes: optional(
      byShaderName(
        'Vertex attributes, by name or location. Default: a full-screen triangle.',
        Type.Unknown({ description: 'A list with the numbers of each vertex.' }),
      ),
    ),
    indices: optional(
      Type.Array(whole('A vertex.', 0, MOST_VERTICES), {
        description: 'Makes the draw indexed.',
        minItems: 3,
        maxItems: MOST_VERTICES,
      }),
    ),
    vertices: optional(whole('How many to draw. Default: all `indices` or `attributes`, or else 3.', 3, MOST_VERTICES)),
    topology: optional(choice('Default: triangle_list.', ['triangle_list', 'triangle_strip'])),
    cullBackFaces: flag('Front faces are counter-clockwise.'),
  },
);
