#pragma once

#include <unordered_map>

#include "decoder.h"

namespace localread {

struct ParsedLine {
  Json value;
  /// Of a call, once it has been made.
  Decoded arguments;
};

/// Points into the parser that made it, and lasts until that parses the next plan.
struct ParsedPlan {
  /// Every member of the plan but its calls and blobs.
  const Json& head;
  std::vector<ParsedLine*> calls;
};

/// Parses plans a line at a time, and remembers the lines: neighbouring cases have nearly all their calls in common.
class PlanParser {
 public:
  /// `lines` is as Executor::run takes it.
  ParsedPlan parse(std::string_view lines);

 private:
  using Lines = std::unordered_map<std::string, ParsedLine>;

  ParsedLine& parseLine(std::string_view line);

  /// When `recent_` is full it becomes `older_`, from which a line moves back if it comes again.
  Lines recent_, older_;
  size_t recentBytes_ = 0;
  /// Holds the line that is looked up, to spare an allocation for each.
  std::string key_;
};

}  // namespace localread
