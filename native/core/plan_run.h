#pragma once

#include "plan_parser.h"
#include "shared_objects.h"

namespace localread {

/// The driver would not make a pipeline or a shader, which by the specification leaves its device as it was.
struct CompileError : CallError {
  explicit CompileError(const CallError& error) : CallError(error) {}
};

/// One plan's calls on one device. It owns the objects that they create, and destroys those that are not shared.
class PlanRun {
 public:
  PlanRun(Device& device, SharedObjects& shared, MessageLog& log, Arena& arena, const Blobs& blobs,
          const CallListener& onCall);
  PlanRun(const PlanRun&) = delete;
  PlanRun& operator=(const PlanRun&) = delete;
  ~PlanRun();

  /// Performs the calls in order, up to the first that the layer withholds.
  void perform(std::span<ParsedLine* const> calls);
  /// Gives the bytes of the host buffers with these ids. No call may follow.
  std::map<std::string, std::vector<uint8_t>> finish(const Json& readbacks);

 private:
  void releaseObjects();
  void performCall(const Json& call, Decoded& earlier);
  bool reuse(const Json& call);
  void create(const Command& command, const Json& call, std::byte* arguments);
  void completeInfo(const Layout& parameters, std::byte* arguments);
  void acquire(const Json& call);
  std::string newId(const Json& call) const;
  void invoke(const Command& command, std::byte* arguments);
  void supplyOwnHandles(const Layout& parameters, std::byte* arguments) const;
  void placeDescriptor(const Layout& parameters, const Json& into, std::byte* arguments);
  void fillHostBytes(const Object& object, const Json& call) const;
  const Object::Pointer& objectNamed(std::string_view id) const;
  uint64_t handleOf(std::string_view id, std::string_view type);

  Device& device_;
  SharedObjects& shared_;
  MessageLog& log_;
  Arena& arena_;
  const Blobs& blobs_;
  const CallListener& onCall_;
  Decoder decoder_;
  std::map<std::string, Object::Pointer, std::less<>> objects_;
  /// The objects that the current call names.
  std::vector<Object::Pointer> mentioned_;
  bool isReleased_ = false;
};

}  // namespace localread
