#include "plan_parser.h"

namespace localread {
namespace {

/// Of text. Parsed, it takes about ten times as much.
constexpr size_t kMostRememberedBytes = 512 * 1024;

/// Removes the first line from `lines`, and gives it.
std::string_view takeLine(std::string_view& lines) {
  const std::string_view line = lines.substr(0, lines.find('\n'));
  lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  return line;
}

}  // namespace

ParsedPlan PlanParser::parse(std::string_view lines) {
  if (rememberedBytes_ > kMostRememberedBytes) {
    remembered_.clear();
    rememberedBytes_ = 0;
  }
  ParsedPlan plan{parseLine(takeLine(lines)), {}};
  while (!lines.empty()) plan.calls.push_back(&parseLine(takeLine(lines)));
  return plan;
}

const Json& PlanParser::parseLine(std::string_view line) {
  std::string key(line);
  if (const auto found = remembered_.find(key); found != remembered_.end()) return found->second;
  rememberedBytes_ += line.size();
  return remembered_.emplace(std::move(key), Json::parse(line)).first->second;
}

}  // namespace localread
