#pragma once

#include "plan_parser.h"
#include "shared_objects.h"

namespace localread {

/// The instances and devices behind an Executor.
class Session {
 public:
  Session(const Options& options, MessageLog& log);

  /// The chosen device, at the newest version that it supports.
  const PhysicalDevice& newest() const { return *newest_; }
  Execution run(std::string_view lines, const Blobs& blobs);

 private:
  struct CachedDevice {
    CachedDevice(const PhysicalDevice& physical, const Json& wanted) : request(wanted), device(physical, wanted) {}
    Json request;
    Device device;
    SharedObjects shared;
    bool hasJustFailedToCompile = false;
  };

  /// A version of Vulkan, and the extensions that a plan asks for.
  using InstanceKind = std::pair<uint32_t, std::vector<std::string>>;

  const Instance& instance(const InstanceKind& kind);
  const PhysicalDevice& physical(const InstanceKind& kind);
  void borrowDevice(const Json& request, std::list<CachedDevice>& borrowed);
  void perform(const ParsedPlan& plan, const Blobs& blobs, Execution& execution);
  void trim();

  Options options_;
  MessageLog& log_;
  PlanParser parser_;
  Arena arena_;
  std::map<InstanceKind, Instance> instances_;
  std::map<InstanceKind, PhysicalDevice> physicals_;
  const PhysicalDevice* newest_ = nullptr;
  /// Most recently used first.
  std::list<CachedDevice> devices_;
  /// Those that will not be used again, where LOCALREAD_KEEP_DEVICES forbids destroying them before the end.
  std::list<CachedDevice> kept_;
};

}  // namespace localread
