// The Node binding of shaderc and SPIRV-Tools. suite/shader/compiler.ts gives its types.
#include <napi.h>
#include <shaderc/shaderc.h>

#include <cstring>
#include <deque>
#include <map>
#include <memory>
#include <spirv-tools/libspirv.hpp>
#include <spirv-tools/optimizer.hpp>

namespace {

using Words = std::vector<uint32_t>;

constexpr spv_target_env kEnvironment = SPV_ENV_VULKAN_1_3;

template <class T>
std::unique_ptr<T, void (*)(T*)> own(T* pointer, void (*release)(T*)) {
  if (!pointer) throw std::bad_alloc();
  return {pointer, release};
}

std::string textOf(const Napi::Value& value) { return value.As<Napi::String>(); }

Napi::Value bytesOf(Napi::Env env, const void* data, size_t size) {
  Napi::Uint8Array bytes = Napi::Uint8Array::New(env, size);
  std::memcpy(bytes.Data(), data, size);
  return bytes;
}

Words wordsOf(const Napi::Value& value) {
  const auto bytes = value.As<Napi::Uint8Array>();
  Words words(bytes.ByteLength() / sizeof(uint32_t));
  if (words.empty()) throw std::invalid_argument("the module is empty");
  std::memcpy(words.data(), bytes.Data(), words.size() * sizeof(uint32_t));
  return words;
}

shaderc_shader_kind kindOf(const std::string& stage) {
  static const std::map<std::string, shaderc_shader_kind> kinds = {
      {"vertex", shaderc_vertex_shader},
      {"tessellation_control", shaderc_tess_control_shader},
      {"tessellation_evaluation", shaderc_tess_evaluation_shader},
      {"geometry", shaderc_geometry_shader},
      {"task", shaderc_task_shader},
      {"mesh", shaderc_mesh_shader},
      {"fragment", shaderc_fragment_shader},
      {"compute", shaderc_compute_shader},
  };
  if (!kinds.contains(stage)) throw std::invalid_argument("unknown shader stage \"" + stage + "\"");
  return kinds.at(stage);
}

/** Answers each #include from a table, so that the compiler opens no file. */
class Includes {
 public:
  explicit Includes(const Napi::Array& table) {
    for (uint32_t at = 0; at < table.Length(); at++) {
      const auto entry = table.Get(at).As<Napi::Object>();
      files[{textOf(entry.Get("from")), textOf(entry.Get("written"))}] = {textOf(entry.Get("name")),
                                                                          textOf(entry.Get("text"))};
    }
  }

  static shaderc_include_result* find(void* self, const char* written, int, const char* from, size_t depth) {
    // An empty name tells shaderc that the text is an error.
    static const Pair missing = {"", "There is no such file."}, tooDeep = {"", "Includes nest too deep."};
    auto& includes = *static_cast<Includes*>(self);
    const auto found = includes.files.find({from, written});
    const auto& [name, text] = depth > kMostDepth ? tooDeep : found == includes.files.end() ? missing : found->second;
    return &includes.results.emplace_back(
        shaderc_include_result{name.data(), name.size(), text.data(), text.size(), nullptr});
  }

 private:
  using Pair = std::pair<std::string, std::string>;
  static constexpr size_t kMostDepth = 32;
  std::map<Pair, Pair> files;
  std::deque<shaderc_include_result> results;
};

void configure(shaderc_compile_options_t options, const Napi::Object& wanted) {
  shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_3);
  const uint32_t minor = wanted.Get("spirvMinor").As<Napi::Number>();
  shaderc_compile_options_set_target_spirv(options, shaderc_spirv_version(shaderc_spirv_version_1_0 | minor << 8));
  if (wanted.Get("debugInfo").ToBoolean()) shaderc_compile_options_set_generate_debug_info(options);
  if (wanted.Get("isHlsl").ToBoolean()) {
    shaderc_compile_options_set_source_language(options, shaderc_source_language_hlsl);
    shaderc_compile_options_set_hlsl_offsets(options, true);
    shaderc_compile_options_set_auto_map_locations(options, true);
    shaderc_compile_options_set_auto_bind_uniforms(options, true);
    shaderc_compile_options_set_hlsl_16bit_types(options, true);
  }
  const auto defines = wanted.Get("defines").As<Napi::Object>();
  const Napi::Array names = defines.GetPropertyNames();
  for (uint32_t at = 0; at < names.Length(); at++) {
    const std::string name = textOf(names.Get(at)), value = textOf(defines.Get(name));
    shaderc_compile_options_add_macro_definition(options, name.data(), name.size(), value.data(), value.size());
  }
}

Napi::Value compile(const Napi::CallbackInfo& info) {
  const std::string source = textOf(info[0]), name = textOf(info[2]);
  const auto wanted = info[3].As<Napi::Object>();

  // While one compiler lives, glslang keeps its tables of built-ins, which are most of the cost of a small shader.
  static shaderc_compiler* const compiler = shaderc_compiler_initialize();
  if (!compiler) throw std::bad_alloc();
  const auto options = own(shaderc_compile_options_initialize(), shaderc_compile_options_release);
  configure(options.get(), wanted);
  Includes includes(wanted.Get("includes").As<Napi::Array>());
  shaderc_compile_options_set_include_callbacks(
      options.get(), Includes::find, [](void*, shaderc_include_result*) {}, &includes);

  const auto result = own(shaderc_compile_into_spv(compiler, source.data(), source.size(), kindOf(textOf(info[1])),
                                                   name.c_str(), textOf(wanted.Get("entryPoint")).c_str(), options.get()),
                          shaderc_result_release);
  if (shaderc_result_get_compilation_status(result.get()) != shaderc_compilation_status_success) {
    throw Napi::Error::New(info.Env(), shaderc_result_get_error_message(result.get()));
  }
  return bytesOf(info.Env(), shaderc_result_get_bytes(result.get()), shaderc_result_get_length(result.get()));
}

/** Runs `work` on one of SPIRV-Tools' classes, and throws what that said if it fails. */
template <class Tool, class Work>
void withTool(Napi::Env env, Work work) {
  std::string log;
  Tool tool(kEnvironment);
  tool.SetMessageConsumer([&](spv_message_level_t level, const char*, const spv_position_t&, const char* message) {
    if (level <= SPV_MSG_ERROR) log.append(message).append("\n");
  });
  if (!work(tool)) throw Napi::Error::New(env, log);
}

Napi::Value disassemble(const Napi::CallbackInfo& info) {
  std::string text;
  withTool<spvtools::SpirvTools>(info.Env(), [&](auto& tool) {
    return tool.Disassemble(wordsOf(info[0]), &text, SPV_BINARY_TO_TEXT_OPTION_NO_HEADER);
  });
  return Napi::String::New(info.Env(), text);
}

Napi::Value assemble(const Napi::CallbackInfo& info) {
  Words words;
  withTool<spvtools::SpirvTools>(info.Env(), [&](auto& tool) { return tool.Assemble(textOf(info[0]), &words); });
  return bytesOf(info.Env(), words.data(), words.size() * sizeof(uint32_t));
}

/** Allows what a feature can allow, unless `info[1]` asks for the block layouts that every device takes. */
Napi::Value validate(const Napi::CallbackInfo& info) {
  const Words words = wordsOf(info[0]);
  spvtools::ValidatorOptions options;
  options.SetUniformBufferStandardLayout(true);
  options.SetAllowLocalSizeId(true);
  options.SetScalarBlockLayout(!info[1].ToBoolean());
  withTool<spvtools::SpirvTools>(info.Env(),
                                 [&](auto& tool) { return tool.Validate(words.data(), words.size(), options); });
  return info.Env().Undefined();
}

/** `info[1]` holds flags of spirv-opt. The module must be valid. */
Napi::Value optimize(const Napi::CallbackInfo& info) {
  const Words words = wordsOf(info[0]);
  const auto wanted = info[1].As<Napi::Array>();
  std::vector<std::string> flags;
  for (uint32_t at = 0; at < wanted.Length(); at++) flags.push_back(textOf(wanted.Get(at)));
  spvtools::OptimizerOptions options;
  options.set_run_validator(false);
  options.set_preserve_bindings(true);
  options.set_preserve_spec_constants(true);
  Words optimized;
  withTool<spvtools::Optimizer>(info.Env(), [&](auto& tool) {
    return tool.RegisterPassesFromFlags(flags) && tool.Run(words.data(), words.size(), &optimized, options);
  });
  return bytesOf(info.Env(), optimized.data(), optimized.size() * sizeof(uint32_t));
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("compile", Napi::Function::New(env, compile));
  exports.Set("disassemble", Napi::Function::New(env, disassemble));
  exports.Set("assemble", Napi::Function::New(env, assemble));
  exports.Set("validate", Napi::Function::New(env, validate));
  exports.Set("optimize", Napi::Function::New(env, optimize));
  return exports;
}

}  // namespace

NODE_API_MODULE(glsl, initialise)
