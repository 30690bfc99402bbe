#include <charconv>
#include <iostream>

#include "replay.h"

#ifdef _WIN32
#include "core/windows_api.h"
// It needs <windows.h> before it.
#include <shellapi.h>
#endif

namespace localread::replay {
namespace {

constexpr const char* kUsage = R"(Usage: localread-replay [OPTIONS] BUNDLE_FOLDER
       localread-replay [OPTIONS] --benchmark PLANS_FILE

  --device NAME_OR_INDEX  the device, when the driver has several
  --loader FILE           the Vulkan loader (default: the system's)
  --no-layer              leave out the validation layer, even if there is one
  --trace                 print each call before it is made
  --timeout SECONDS       how long a call may take before it counts as a hang (default: 60; 0 for no limit)
  --edited                accept a bundle whose files you have changed

Set VK_DRIVER_FILES to the manifest of the driver to try.
Exit status: 0 if the bug is gone, 1 if it is there, 2 if the replay cannot run.
)";

[[noreturn]] void misuse(const std::string& cause) { throw std::runtime_error(cause + ". See --help."); }

unsigned secondsOf(const std::string& text) {
  unsigned seconds = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seconds);
  if (error != std::errc() || *end) misuse("--timeout takes a whole number of seconds, not \"" + text + '"');
  return seconds;
}

Settings settingsOf(const std::vector<std::string>& words) {
  Settings settings;
  for (size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    const auto value = [&]() -> const std::string& {
      if (++at == words.size()) misuse(word + " needs a value");
      return words[at];
    };
    if (word == "--device") {
      settings.executor.device = value();
    } else if (word == "--loader") {
      settings.executor.loader = value();
    } else if (word == "--timeout") {
      settings.timeoutSeconds = secondsOf(value());
    } else if (word == "--no-layer") {
      settings.executor.validate = false;
    } else if (word == "--trace") {
      settings.tracesCalls = true;
    } else if (word == "--edited") {
      settings.isEdited = true;
    } else if (word == "--benchmark") {
      settings.isBenchmark = true;
    } else if (word.starts_with('-') || !settings.input.empty()) {
      misuse("unexpected argument \"" + word + '"');
    } else {
      settings.input = pathFromUtf8(word);
    }
  }
  if (settings.input.empty()) misuse(settings.isBenchmark ? "name a file of plans" : "name a bundle's folder");
  return settings;
}

/// In UTF-8. Those that Windows gives to `main` have lost whatever its local code page lacks.
std::vector<std::string> wordsOf(int count, [[maybe_unused]] char** arguments) {
#ifdef _WIN32
  std::vector<std::string> words;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  for (int at = 1; at < count; ++at) words.push_back(utf8Of(wide[at]));
  LocalFree(wide);
  return words;
#else
  return {arguments + 1, arguments + count};
#endif
}

}  // namespace
}  // namespace localread::replay

int main(int count, char** arguments) {
  using namespace localread::replay;
  // The driver may take the process down at any moment.
  std::cout << std::unitbuf;
  const std::vector<std::string> words = wordsOf(count, arguments);
  if (std::ranges::count(words, "--help") + std::ranges::count(words, "-h") > 0) {
    std::cout << kUsage;
    return 0;
  }
  try {
    const Settings settings = settingsOf(words);
    return settings.isBenchmark ? replayPlans(settings) : replayBundle(settings);
  } catch (const std::exception& error) {
    std::cerr << "localread-replay: " << error.what() << '\n';
    return kCannotRun;
  }
}
