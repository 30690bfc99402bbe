// The Node binding of shaderc. suite/stack/addon.ts gives its types.
#include <napi.h>
#include <shaderc/shaderc.h>

#include <cstring>
#include <memory>

namespace {

template <class T>
std::unique_ptr<T, void (*)(T*)> own(T* pointer, void (*release)(T*)) {
  if (!pointer) throw std::bad_alloc();
  return {pointer, release};
}

shaderc_shader_kind kindOf(const std::string& stage) {
  if (stage == "vertex") return shaderc_vertex_shader;
  if (stage == "fragment") return shaderc_fragment_shader;
  if (stage == "compute") return shaderc_compute_shader;
  throw std::invalid_argument("unknown shader stage \"" + stage + "\"");
}

Napi::Value compile(const Napi::CallbackInfo& info) {
  const std::string source = info[0].As<Napi::String>();
  const std::string stage = info[1].As<Napi::String>();
  const std::string name = info[2].As<Napi::String>();

  // While one compiler lives, glslang keeps its tables of built-ins, which are most of the cost of a small shader.
  static shaderc_compiler* const compiler = shaderc_compiler_initialize();
  if (!compiler) throw std::bad_alloc();
  const auto options = own(shaderc_compile_options_initialize(), shaderc_compile_options_release);
  shaderc_compile_options_set_target_env(options.get(), shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_3);
  // SPIR-V 1.6 would turn `discard` into an instruction that needs a feature.
  shaderc_compile_options_set_target_spirv(options.get(), shaderc_spirv_version_1_5);

  const auto result = own(shaderc_compile_into_spv(compiler, source.data(), source.size(), kindOf(stage), name.c_str(),
                                                   "main", options.get()),
                          shaderc_result_release);
  if (shaderc_result_get_compilation_status(result.get()) != shaderc_compilation_status_success) {
    throw Napi::Error::New(info.Env(), shaderc_result_get_error_message(result.get()));
  }
  Napi::Uint8Array spirv = Napi::Uint8Array::New(info.Env(), shaderc_result_get_length(result.get()));
  std::memcpy(spirv.Data(), shaderc_result_get_bytes(result.get()), spirv.ByteLength());
  return spirv;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("compile", Napi::Function::New(env, compile));
  return exports;
}

}  // namespace

NODE_API_MODULE(glsl, initialise)
