#pragma once

#include <set>

#include "image.h"

namespace localread::replay {

/// A bundle's expected.json: the images of a valid case, or the layer's errors for an invalid one.
class Expectation {
 public:
  Expectation(const Json& document, Folder& folder);

  /// An invalid plan must never reach a driver unguarded.
  bool needsLayer() const { return !errors_.empty(); }
  /// A line for each way in which the run went wrong. Throws if the layer kept it from showing either way.
  std::vector<std::string> faults(const Execution& execution) const;

 private:
  using Ids = std::set<std::string>;

  std::vector<std::string> layerFaults(const std::vector<Message>& messages) const;

  Ids errors_;
  /// Errors that say nothing about the bug.
  Ids ignoredErrors_;
  /// Errors that were the bug when the bundle was made.
  Ids reportedErrors_;
  std::vector<ExpectedImage> images_;
};

}  // namespace localread::replay
