// What the parts of the replayer share. docs/reproducers.md describes the program and its files.
#pragma once

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/executor.h"
#include "core/utf8_path.h"

namespace localread::replay {

using Json = nlohmann::json;
using Bytes = std::vector<uint8_t>;

/// Whatever is thrown ends the program with kCannotRun.
enum ExitStatus { kBugIsGone = 0, kBugIsThere = 1, kCannotRun = 2 };

struct Settings {
  /// A bundle's folder, or a file of plans.
  std::filesystem::path input;
  bool isBenchmark = false;
  bool isEdited = false;
  bool tracesCalls = false;
  /// 0 for no limit.
  unsigned timeoutSeconds = 60;
  Options executor;
};

/// Runs a bundle's plan, and says whether the bug is there.
ExitStatus replayBundle(const Settings& settings);

/// Runs every plan of a file, judges nothing, and prints how long that took.
ExitStatus replayPlans(const Settings& settings);

}  // namespace localread::replay
