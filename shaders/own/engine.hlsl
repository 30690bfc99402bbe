// As an engine has it: both stages in one file, and inputs in a set of their own among other resources.

[[vk::binding(0, 0)]] cbuffer Camera { float4x4 transform; uint4 gain; };
[[vk::binding(1, 0)]] StructuredBuffer<uint4> offsets;
[[vk::binding(2, 0)]] Texture2D<uint4> table;
[[vk::input_attachment_index(2)]] [[vk::binding(7, 2)]] SubpassInput<uint4> first;
[[vk::input_attachment_index(0)]] [[vk::binding(3, 2)]] SubpassInput<uint4> second;

struct Varyings {
  float4 position : SV_Position;
  nointerpolation uint material : MATERIAL;
};

Varyings VSMain(float3 position : POSITION, uint material : MATERIAL) {
  Varyings result;
  result.position = mul(transform, float4(position, 1));
  result.material = material;
  return result;
}

uint4 PSMain(Varyings varyings) : SV_Target0 {
  uint4 lit = first.SubpassLoad() * gain + second.SubpassLoad();
  return (lit + offsets[varyings.material] + table.Load(int3(0, 0, 0))) & 255;
}
