// The executor's public interface. It runs plans (see suite/plan/plan.ts) and judges nothing.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace localread {

class MessageLog;
class Session;

struct Message {
  bool isError;
  std::string id;
  std::string text;
  /// The index of the call that raised it. Empty for device creation and teardown.
  std::optional<size_t> call;
};

enum class Outcome { Completed, Stopped, Failed, DeviceLost, Unsupported };

/// As suite/plan/execution.ts spells it.
const char* outcomeName(Outcome outcome);

struct Execution {
  Outcome outcome = Outcome::Completed;
  /// The call and its VkResult, for Failed and DeviceLost. What the device lacks, for Unsupported.
  std::string error;
  std::vector<Message> messages;
  std::map<std::string, std::vector<uint8_t>> readbacks;
};

using Blobs = std::map<std::string, std::span<const uint8_t>, std::less<>>;

/// Told the index of each call of a plan before it is made, and then nothing as the plan's objects are destroyed.
using CallListener = std::function<void(std::optional<size_t>)>;

struct Options {
  /// The path of the Vulkan loader. Empty for the system's.
  std::string loader;
  /// Part of a device's name, or its index. Empty for the first with local read, GPUs before CPUs.
  std::string device;
  /// Whether to enable the validation layer.
  bool validate = true;
  CallListener onCall = [](std::optional<size_t>) {};
};

/// JSON: for each device its `identity`, and whether it has `localRead`.
std::string listDevices(const Options& options);

/// Every failure that is not an Outcome is a std::exception that names its cause.
class Executor {
 public:
  explicit Executor(const Options& options);
  ~Executor();

  /// JSON: the data members of Capabilities in suite/plan/device.ts.
  std::string capabilities() const;
  /// Such as `1.4.330`. Empty without the validation layer.
  std::string layerVersion() const;
  uint32_t formatFeatures(std::string_view format, std::string_view tiling) const;
  /// `createInfo` is a VkImageCreateInfo as JSON, spelt as in a plan.
  bool supportsImage(std::string_view createInfo) const;

  /// `lines` is a Plan as lines of JSON: first its members other than `calls` and `blobs`, then one call a line.
  Execution run(std::string_view lines, const Blobs& blobs);

  /// Destroys every Vulkan object, and gives the messages that this raised.
  std::vector<Message> close();

 private:
  Session& session() const;

  std::unique_ptr<MessageLog> log_;
  std::unique_ptr<Session> session_;
};

}  // namespace localread
