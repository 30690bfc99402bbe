#include "session.h"

#include <cstdlib>
#include <utility>

#include "plan_run.h"

namespace localread {
namespace {

constexpr int kPlanFormatVersion = 1;
constexpr size_t kMaxDevices = 6;
/// For the shared objects of all devices together. More is slower, as most pipelines are used once.
constexpr size_t kSharedBudget = 24 * 1024 * 1024;

bool keepsDevices() {
  const char* value = std::getenv("LOCALREAD_KEEP_DEVICES");
  return value && std::string_view(value) == "1";
}

uint32_t apiVersionOf(const Json& request) {
  const std::string name = request.at("apiVersion");
  if (name != "1.3" && name != "1.4") throw PlanError("unknown apiVersion " + inQuotes(name));
  return name == "1.3" ? VK_API_VERSION_1_3 : VK_API_VERSION_1_4;
}

}  // namespace

Session::Session(const Options& options, MessageLog& log) : options_(options), log_(log) {
  // Every usable driver accepts an instance of 1.3, and some refuse 1.4.
  const InstanceKind first{VK_API_VERSION_1_3, {}};
  newest_ = &physicals_.emplace(first, PhysicalDevice::choose(instance(first), options.device)).first->second;
  if (newest_->apiVersion() >= VK_API_VERSION_1_4) newest_ = &physical({VK_API_VERSION_1_4, {}});
}

Execution Session::run(std::string_view lines, const Blobs& blobs) {
  const ParsedPlan plan = parser_.parse(lines);
  if (plan.head.at("formatVersion") != kPlanFormatVersion) {
    throw PlanError("formatVersion " + plan.head.at("formatVersion").dump() + " needs another version of localread");
  }
  // What is left comes from queries, or from a malformed plan.
  log_.take();
  log_.guard(plan.head.at("passThrough").get<std::vector<std::string>>());
  Execution execution;
  try {
    perform(plan, blobs, execution);
  } catch (const CallError& error) {
    if (!log_.hasWithheld()) {
      execution.outcome = error.result == VK_ERROR_DEVICE_LOST ? Outcome::DeviceLost : Outcome::Failed;
      execution.error = error.what();
    }
  } catch (const Unsupported& lack) {
    execution.outcome = Outcome::Unsupported;
    execution.error = lack.what();
  }
  if (log_.hasWithheld()) execution.outcome = Outcome::Stopped;
  execution.messages = log_.take();
  return execution;
}

const Instance& Session::instance(const InstanceKind& kind) {
  return instances_.try_emplace(kind, options_, kind.first, log_, kind.second).first->second;
}

const PhysicalDevice& Session::physical(const InstanceKind& kind) {
  const auto found = physicals_.find(kind);
  if (found != physicals_.end()) return found->second;
  return physicals_.emplace(kind, newest_->through(instance(kind))).first->second;
}

/// Moves the requested device out of the cache into `borrowed`, or creates it there.
void Session::borrowDevice(const Json& request, std::list<CachedDevice>& borrowed) {
  const auto found = std::ranges::find(devices_, request, &CachedDevice::request);
  if (found != devices_.end()) return borrowed.splice(borrowed.end(), devices_, found);
  const PhysicalDevice& chosen =
      physical({apiVersionOf(request), request.value("instanceExtensions", std::vector<std::string>())});
  for (const Message& message : chosen.instance().creationMessages()) log_.add(message);
  borrowed.emplace_back(chosen, request);
}

/// The device returns to the cache only if it was created in silence and no call failed on it, but to compile.
void Session::perform(const ParsedPlan& plan, const Blobs& blobs, Execution& execution) {
  std::list<CachedDevice> borrowed;
  Cleanup atEnd;
  atEnd.add([this] { log_.release(); });
  if (keepsDevices()) atEnd.add([&] { kept_.splice(kept_.end(), borrowed); });
  borrowDevice(plan.head.at("device"), borrowed);
  const bool isReusable = log_.size() == 0;
  CachedDevice& cached = borrowed.front();
  const bool failedBefore = std::exchange(cached.hasJustFailedToCompile, false);
  try {
    PlanRun run(cached.device, cached.shared, log_, arena_, blobs, options_.onCall);
    run.perform(plan.calls);
    if (!log_.hasWithheld()) execution.readbacks = run.finish(plan.head.at("readbacks"));
  } catch (const CompileError&) {
    cached.hasJustFailedToCompile = true;
    // Twice in a row may mean that the device has run out of memory, which a new one would mend.
    if (isReusable && !failedBefore) devices_.splice(devices_.begin(), borrowed);
    throw;
  }
  if (isReusable) devices_.splice(devices_.begin(), borrowed);
  trim();
}

void Session::trim() {
  if (devices_.size() > kMaxDevices && !keepsDevices()) devices_.pop_back();
  size_t budget = kSharedBudget;
  for (CachedDevice& cached : devices_) {
    cached.shared.trim(budget);
    budget -= cached.shared.cost();
  }
}

}  // namespace localread
