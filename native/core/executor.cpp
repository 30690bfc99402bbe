#include "executor.h"

#include "call_mark.h"
#include "session.h"

namespace localread {
namespace {

/// Drivers put any bytes in their strings.
std::string toText(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// Adds the loader's own account of why nothing works.
template <class Action>
void explainingFailure(const MessageLog& log, Action action) {
  const DriverVisit visit;
  try {
    action();
  } catch (const CallError& error) {
    const char* cause =
        error.result == VK_ERROR_LAYER_NOT_PRESENT ? "a layer does not load: " : "no working Vulkan driver: ";
    throw SetupError(cause + std::string(error.what()) + log.loaderErrors());
  }
}

}  // namespace

const char* outcomeName(Outcome outcome) {
  constexpr const char* kNames[] = {"completed", "stopped", "failed", "device_lost", "unsupported"};
  return kNames[static_cast<size_t>(outcome)];
}

std::string listDevices(const Options& options) {
  MessageLog log;
  Json devices = Json::array();
  explainingFailure(log, [&] {
    const Instance instance(options, VK_API_VERSION_1_3, log);
    for (const PhysicalDevice& device : PhysicalDevice::all(instance)) {
      Json& entry = devices.emplace_back();
      entry["identity"] = device.identity();
      entry["localRead"] = device.hasLocalRead();
    }
  });
  return toText(devices);
}

Executor::Executor(const Options& options) : log_(std::make_unique<MessageLog>()) {
  explainingFailure(*log_, [&] { session_ = std::make_unique<Session>(options, *log_); });
}

Executor::~Executor() = default;

Session& Executor::session() const {
  if (!session_) throw std::logic_error("the executor is closed");
  return *session_;
}

std::string Executor::capabilities() const {
  const DriverVisit visit;
  return toText(session().newest().capabilities());
}

std::string Executor::layerVersion() const {
  const uint32_t version = session().newest().instance().layerVersion();
  return version ? versionName(version) : "";
}

uint32_t Executor::formatFeatures(std::string_view format, std::string_view tiling) const {
  const DriverVisit visit;
  return session().newest().formatFeatures(static_cast<VkFormat>(constantsValue(format)),
                                           static_cast<VkImageTiling>(constantsValue(tiling)));
}

bool Executor::supportsImage(std::string_view createInfo) const {
  const DriverVisit visit;
  Arena arena;
  const Blobs noBlobs;
  const std::byte* image =
      Decoder(arena, noBlobs, nullptr).decode(structNamed("VkImageCreateInfo"), Json::parse(createInfo));
  return session().newest().supportsImage(load<VkImageCreateInfo>(image));
}

Execution Executor::run(std::string_view lines, const Blobs& blobs) {
  const DriverVisit visit;
  try {
    return session().run(lines, blobs);
  } catch (const Json::exception& error) {
    throw PlanError(std::string("bad plan: ") + error.what());
  } catch (const PlanError& error) {
    throw PlanError(std::string("bad plan: ") + error.what());
  }
}

std::vector<Message> Executor::close() {
  const DriverVisit visit;
  log_->take();
  session_.reset();
  return log_->take();
}

}  // namespace localread
