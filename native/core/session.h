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
  };

  const Instance& instance(uint32_t version);
  const PhysicalDevice& physical(uint32_t version);
  void borrowDevice(const Json& request, std::list<CachedDevice>& borrowed);
  void perform(const ParsedPlan& plan, const Blobs& blobs, Execution& execution);
  void trim();

  Options options_;
  MessageLog& log_;
  PlanParser parser_;
  Arena arena_;
  std::map<uint32_t, Instance> instances_;
  std::map<uint32_t, PhysicalDevice> physicals_;
  const PhysicalDevice* newest_ = nullptr;
  /// Most recently used first.
  std::list<CachedDevice> devices_;
  /// Those that will not be used again, where LOCALREAD_KEEP_DEVICES forbids destroying them before the end.
  std::list<CachedDevice> kept_;
};

}  // namespace localread
