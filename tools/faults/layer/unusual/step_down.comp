#version 450
// Lowers the last component of each texel by one code, unless it stands for 0 or 1.
layout(local_size_x = 64) in;
layout(set = 0, binding = 0) buffer Texels {
  uint largestCode;
  uint bitsPerTexel;
  uint wordCount;
  uint words[];
};

void main() {
  uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
  for (uint at = gl_GlobalInvocationID.x; at < wordCount; at += stride) {
    for (uint shift = 0u; shift < 32u; shift += bitsPerTexel) {
      uint code = (words[at] >> shift) & largestCode;
      if (code != 0u && code != largestCode) words[at] -= 1u << shift;
    }
  }
}
