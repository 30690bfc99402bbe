#include <iostream>

#include "expectation.h"
#include "watch.h"

namespace localread::replay {
namespace {

/// With the layer if that works. A phone may have none.
std::unique_ptr<Executor> openExecutor(Options options, bool needsLayer) {
  if (needsLayer && !options.validate) {
    throw std::runtime_error("this case is invalid on purpose and tests the layer, so it cannot run with --no-layer");
  }
  std::string layer = options.validate ? "on" : "off";
  std::unique_ptr<Executor> executor;
  try {
    executor = std::make_unique<Executor>(options);
  } catch (const std::exception& error) {
    if (needsLayer || !options.validate) throw;
    layer = std::string("off, as ") + error.what();
    options.validate = false;
    executor = std::make_unique<Executor>(options);
  }
  const Json identity = Json::parse(executor->capabilities()).at("identity");
  std::cout << "Device: " << identity.value("name", "") << "; driver " << identity.value("driverName", "") << ' '
            << identity.value("driverInfo", "") << "\nValidation layer: " << layer << '\n';
  return executor;
}

/// The plan was fitted to another device, perhaps, and this one is not to blame for what it never offered.
void requireSupport(const Executor& executor, const Json& plan) {
  const Json offered = Json::parse(executor.capabilities());
  const Json& request = plan.at("device");
  std::string lacking;
  const auto require = [&](bool isMet, const std::string& what) {
    if (!isMet) lacking += (lacking.empty() ? "" : ", ") + what;
  };
  const auto requireAll = [&](const Json& wanted, const Json& present) {
    for (const Json& name : wanted) require(std::find(present.begin(), present.end(), name) != present.end(), name);
  };
  const std::string version = request.at("apiVersion");
  require(offered.at("identity").value("apiVersion", "") >= version, "Vulkan " + version);
  requireAll(request.at("extensions"), offered.at("extensions"));
  for (const auto& [type, members] : request.at("features").items()) {
    requireAll(members, offered.at("features").value(type, Json::array()));
  }
  for (const auto& [limit, least] : plan.at("needs").at("limits").items()) {
    require(offered.at("limits").value(limit, least) >= least, limit + " of at least " + least.dump());
  }
  for (Json image : plan.at("needs").at("images")) {
    // A bundle may give only the format, the usage and the samples.
    image.emplace("imageType", "VK_IMAGE_TYPE_2D");
    const std::string format = image.at("format"), usage = image.at("usage");
    const uint32_t samples = image.at("samples");
    // A format may come with a feature, and then cannot even be asked about.
    if (lacking.empty()) {
      require(executor.supportsImage(image.dump()),
              format + " with " + std::to_string(samples) + " sample(s) for " + usage);
    }
  }
  if (!lacking.empty()) throw std::runtime_error("the device lacks " + lacking);
}

Execution execute(const Settings& settings, const Json& plan, const Blobs& blobs, bool needsLayer) {
  Watch watch(settings);
  const auto executor = openExecutor(watch.listening(settings.executor), needsLayer);
  requireSupport(*executor, plan);
  watch.begin(plan);
  Execution execution = executor->run(linesOf(plan), blobs);
  std::ranges::move(executor->close(), std::back_inserter(execution.messages));
  return execution;
}

}  // namespace

ExitStatus replayBundle(const Settings& settings) {
  Folder folder(settings.input);
  const Json manifest = folder.document("bundle.json");
  readingMembersOf("bundle.json", [&] {
    if (!settings.isEdited) folder.requireChecksums(manifest.at("checksums"));
    std::cout << "Case: " << manifest.at("case").get<std::string>() << '\n';
  });
  const Json plan = folder.document("plan.json");
  const Expectation expectation =
      readingMembersOf("expected.json", [&] { return Expectation(folder.document("expected.json"), folder); });
  const Execution execution = readingMembersOf(
      "plan.json", [&] { return execute(settings, plan, folder.blobsOf(plan), expectation.needsLayer()); });

  for (const Message& message : execution.messages) {
    std::cout << (message.isError ? "Error " : "Warning ") << message.id;
    if (message.call) std::cout << " in call " << *message.call;
    std::cout << ": " << message.text << '\n';
  }
  const std::vector<std::string> faults = expectation.faults(execution);
  std::cout << (faults.empty() ? "The bug is not there: everything is as expected.\n" : "The bug is there:\n");
  for (const std::string& fault : faults) std::cout << "  " << fault << '\n';
  return faults.empty() ? kBugIsGone : kBugIsThere;
}

}  // namespace localread::replay
