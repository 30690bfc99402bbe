#pragma once

#include <unordered_map>

#include "decoder.h"

namespace localread {

/// Points into the parser that made it, and lasts until that parses the next plan.
struct ParsedPlan {
  /// Every member of the plan but its calls and blobs.
  const Json& head;
  std::vector<const Json*> calls;
};

/// Parses plans a line at a time, and remembers the lines: neighbouring cases have nearly all their calls in common.
class PlanParser {
 public:
  /// `lines` is as Executor::run takes it.
  ParsedPlan parse(std::string_view lines);

 private:
  const Json& parseLine(std::string_view line);

  std::unordered_map<std::string, Json> remembered_;
  size_t rememberedBytes_ = 0;
};

}  // namespace localread
