#include "plan_parser.h"

#include <utility>

namespace localread {
namespace {

/// Of text. Parsed, it takes about ten times as much.
constexpr size_t kMostRecentBytes = 512 * 1024;

/// Removes the first line from `lines`, and gives it.
std::string_view takeLine(std::string_view& lines) {
  const std::string_view line = lines.substr(0, lines.find('\n'));
  lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  return line;
}

}  // namespace

ParsedPlan PlanParser::parse(std::string_view lines) {
  if (recentBytes_ > kMostRecentBytes) {
    older_ = std::exchange(recent_, {});
    recentBytes_ = 0;
  }
  ParsedPlan plan{parseLine(takeLine(lines)).value, {}};
  while (!lines.empty()) plan.calls.push_back(&parseLine(takeLine(lines)));
  return plan;
}

ParsedLine& PlanParser::parseLine(std::string_view line) {
  key_ = line;
  if (const auto found = recent_.find(key_); found != recent_.end()) return found->second;
  recentBytes_ += line.size();
  if (auto node = older_.extract(key_)) return recent_.insert(std::move(node)).position->second;
  return recent_.emplace(key_, ParsedLine{Json::parse(line), {}}).first->second;
}

}  // namespace localread
