#include "executor.h"

#include "session.h"

namespace localread {
namespace {

/// Drivers put any bytes in their strings.
std::string toText(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// Adds the loader's own account of why nothing works.
template <class Action>
void explainingFailure(const MessageLog& log, Action action) {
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
  constexpr const char* kNames[] = {"completed", "stopped", "failed", "device_lost"};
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

std::string Executor::capabilities() const { return toText(session().newest().capabilities()); }

uint32_t Executor::formatFeatures(std::string_view format, std::string_view tiling) const {
  return session().newest().formatFeatures(static_cast<VkFormat>(constantsValue(format)),
                                           static_cast<VkImageTiling>(constantsValue(tiling)));
}

bool Executor::supportsImage(std::string_view createInfo) const {
  Arena arena;
  const Blobs noBlobs;
  const std::byte* image =
      Decoder(arena, noBlobs, nullptr).decode(structNamed("VkImageCreateInfo"), Json::parse(createInfo));
  return session().newest().supportsImage(load<VkImageCreateInfo>(image));
}

Execution Executor::run(std::string_view lines, const Blobs& blobs) {
  try {
    return session().run(lines, blobs);
  } catch (const Json::exception& error) {
    throw PlanError(std::string("bad plan: ") + error.what());
  } catch (const PlanError& error) {
    throw PlanError(std::string("bad plan: ") + error.what());
  }
}

std::vector<Message> Executor::close() {
  log_->take();
  session_.reset();
  return log_->take();
}

}  // namespace localread
