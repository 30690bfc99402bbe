#include "expectation.h"

namespace localread::replay {

Expectation::Expectation(const Json& document, Folder& folder)
    : errors_(document.at("errors").get<Ids>()),
      ignoredErrors_(document.at("ignoredErrors").get<Ids>()),
      reportedErrors_(document.at("reportedErrors").get<Ids>()) {
  for (const Json& image : document.at("images")) images_.emplace_back(image, folder);
}

std::vector<std::string> Expectation::layerFaults(const std::vector<Message>& messages) const {
  Ids raised;
  for (const Message& message : messages) {
    if (message.isError) raised.insert(message.id);
  }
  std::vector<std::string> found;
  for (const std::string& id : errors_) {
    if (!raised.contains(id)) found.push_back("the layer did not raise " + id);
  }
  for (const std::string& id : raised) {
    if (errors_.contains(id) || ignoredErrors_.contains(id)) continue;
    if (!needsLayer() && !reportedErrors_.contains(id)) {
      throw std::runtime_error("the layer raises " + id + ", which is not the bug in the report. " +
                               "If the layer is wrong, pass --no-layer.");
    }
    found.push_back("the layer raised " + id);
  }
  return found;
}

std::vector<std::string> Expectation::faults(const Execution& execution) const {
  if (execution.outcome == Outcome::Unsupported) throw std::runtime_error("the plan " + execution.error);
  if (!execution.error.empty()) return {execution.error};
  std::vector<std::string> found = layerFaults(execution.messages);
  if (execution.outcome == Outcome::Stopped) {
    if (found.empty() && !images_.empty()) throw std::runtime_error("the layer stopped the plan. Pass --no-layer.");
    return found;
  }
  for (const ExpectedImage& image : images_) {
    if (const auto fault = image.fault(execution)) found.push_back(*fault);
  }
  return found;
}

}  // namespace localread::replay
