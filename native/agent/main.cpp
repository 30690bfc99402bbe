#include <cstdio>
#include <cstdlib>

#include "agent.h"

int main(int count, char**) {
  using namespace localread::agent;
  if (count > 1 || isTerminal(standardInput())) {
    std::fprintf(stderr,
                 "localread-agent, protocol %d. It takes no arguments, and its input must not be a terminal.\n"
                 "`localread run --target` starts it: see docs/targets.md.\n",
                 kProtocolVersion);
    return 2;
  }
  try {
    supervise(startWorker(serveRequests));
    // A thread may still be reading from a worker that cannot be killed.
    std::_Exit(0);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "localread-agent: %s\n", error.what());
    return 2;
  }
}
