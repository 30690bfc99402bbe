#include <chrono>
#include <fstream>
#include <iomanip>
#include <iostream>

#include "folder.h"
#include "watch.h"

namespace localread::replay {

ExitStatus replayPlans(const Settings& settings) {
  using Clock = std::chrono::steady_clock;
  std::ifstream lines(settings.input);
  if (!lines || !std::filesystem::is_regular_file(settings.input)) {
    throw std::runtime_error("cannot read " + utf8Of(settings.input));
  }
  Folder folder(settings.input.parent_path());
  Watch watch(settings);
  size_t plans = 0, completed = 0;

  // Reading is left out of the time, which is then the least that any runner of these plans could take.
  Clock::duration reading{};
  const auto start = Clock::now();
  Executor executor(watch.listening(settings.executor));
  auto readingStart = Clock::now();
  for (std::string line; std::getline(lines, line); readingStart = Clock::now()) {
    const std::string name = utf8Of(settings.input) + ':' + std::to_string(++plans);
    const auto [planLines, blobs] = readingMembersOf(name, [&] {
      Json plan = parseDocument(line, name);
      if (settings.tracesCalls) std::cout << plan.value("name", name) << '\n';
      watch.begin(plan);
      Blobs planBlobs = folder.blobsOf(plan);
      return std::pair(linesOf(std::move(plan)), std::move(planBlobs));
    });
    reading += Clock::now() - readingStart;
    completed += executor.run(planLines, blobs).outcome == Outcome::Completed;
  }
  executor.close();

  const std::chrono::duration<double> elapsed = Clock::now() - start - reading;
  std::cout << "Replayed " << plans << " plans in " << std::fixed << std::setprecision(3) << elapsed.count() << " s; "
            << completed << " ran to the end.\n";
  return kBugIsGone;
}

}  // namespace localread::replay
