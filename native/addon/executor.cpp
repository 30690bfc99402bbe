// The Node binding of the executor's core. suite/stack/addon.ts gives its types.
#include "core/executor.h"

#include <napi.h>

#include <algorithm>

#include "core/call_mark.h"
#include "core/cleanup.h"
#include "mapped_file.h"

namespace {

using namespace localread;

std::string textAt(const Napi::CallbackInfo& info, size_t index) { return info[index].As<Napi::String>(); }

Napi::Array toJs(Napi::Env env, const std::vector<Message>& messages) {
  Napi::Array list = Napi::Array::New(env);
  for (const Message& message : messages) {
    Napi::Object entry = Napi::Object::New(env);
    entry.Set("severity", message.isError ? "error" : "warning");
    entry.Set("id", message.id);
    entry.Set("text", message.text);
    if (message.call) entry.Set("call", static_cast<double>(*message.call));
    list.Set(list.Length(), entry);
  }
  return list;
}

Napi::Object toJs(Napi::Env env, const Execution& execution) {
  Napi::Object readbacks = Napi::Object::New(env);
  for (const auto& [id, bytes] : execution.readbacks) {
    Napi::Uint8Array copy = Napi::Uint8Array::New(env, bytes.size());
    std::ranges::copy(bytes, copy.Data());
    readbacks.Set(id, copy);
  }
  Napi::Object result = Napi::Object::New(env);
  result.Set("outcome", outcomeName(execution.outcome));
  if (!execution.error.empty()) result.Set("error", execution.error);
  result.Set("messages", toJs(env, execution.messages));
  result.Set("readbacks", readbacks);
  return result;
}

Blobs blobsOf(const Napi::Object& object) {
  Blobs blobs;
  const Napi::Array names = object.GetPropertyNames();
  for (uint32_t index = 0; index < names.Length(); ++index) {
    const std::string name = names.Get(index).ToString();
    const Napi::Value value = object.Get(name);
    if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != napi_uint8_array) {
      throw Napi::TypeError::New(object.Env(), "bad plan: the blob \"" + name + "\" is not a Uint8Array");
    }
    const auto bytes = value.As<Napi::Uint8Array>();
    blobs.emplace(name, std::span(bytes.Data(), bytes.ElementLength()));
  }
  return blobs;
}

class NativeExecutor : public Napi::ObjectWrap<NativeExecutor> {
 public:
  explicit NativeExecutor(const Napi::CallbackInfo& info)
      : ObjectWrap(info),
        executor_({.loader = textAt(info, 0),
                   .device = textAt(info, 1),
                   .validate = info[2].ToBoolean(),
                   .onCall = [this](std::optional<size_t> call) {
                     if (onCall_) onCall_(call);
                   }}) {}

  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Executor",
                       {InstanceMethod("capabilities", &NativeExecutor::capabilities),
                        InstanceMethod("formatFeatures", &NativeExecutor::formatFeatures),
                        InstanceMethod("supportsImage", &NativeExecutor::supportsImage),
                        InstanceMethod("run", &NativeExecutor::run), InstanceMethod("close", &NativeExecutor::close)});
  }

 private:
  Napi::Value capabilities(const Napi::CallbackInfo& info) {
    return Napi::String::New(info.Env(), executor_.capabilities());
  }

  Napi::Value formatFeatures(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), executor_.formatFeatures(textAt(info, 0), textAt(info, 1)));
  }

  Napi::Value supportsImage(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(), executor_.supportsImage(textAt(info, 0)));
  }

  Napi::Value run(const Napi::CallbackInfo& info) {
    const auto given = info[1].As<Napi::Object>();
    Blobs blobs = blobsOf(given);
    Cleanup atEnd;
    atEnd.add([this] { onCall_ = nullptr; });
    if (info[2].IsString()) {
      // Detaching frees the bytes at once, while a collection could come only after the run.
      onCall_ = [&, name = textAt(info, 2), from = info[3].ToNumber().Uint32Value()](std::optional<size_t> call) {
        if (call == from && blobs.erase(name)) given.Get(name).As<Napi::Uint8Array>().ArrayBuffer().Detach();
      };
    }
    return toJs(info.Env(), executor_.run(textAt(info, 0), blobs));
  }

  Napi::Value close(const Napi::CallbackInfo& info) { return toJs(info.Env(), executor_.close()); }

  /// Of the run that is under way.
  CallListener onCall_;
  Executor executor_;
};

Napi::Value devices(const Napi::CallbackInfo& info) {
  return Napi::String::New(info.Env(), listDevices({.loader = textAt(info, 0), .device = "", .validate = false}));
}

void markCallsIn(const Napi::CallbackInfo& info) {
  keepCallMark(static_cast<CallMark*>(mapFile(textAt(info, 0), sizeof(CallMark))));
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("Executor", NativeExecutor::define(env));
  exports.Set("listDevices", Napi::Function::New(env, devices));
  exports.Set("markCallsIn", Napi::Function::New(env, markCallsIn));
  return exports;
}

}  // namespace

NODE_API_MODULE(executor, initialise)
