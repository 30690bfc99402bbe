// The agent is two processes. The worker serves the host's requests with the executor's core. The supervisor passes on
// what the worker says, and outlives it, so that it can tell the host how and where the driver ended it.
#pragma once

#include <nlohmann/json.hpp>

#include "system.h"

namespace localread::agent {

using Json = nlohmann::json;

/// suite/executor/agent/protocol.ts describes the protocol, and has the same number.
constexpr int kProtocolVersion = 1;

/// Drivers put any bytes in their strings.
inline std::string textOf(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// Returns once the host has asked it to close.
void serveRequests(Status& status, Stream replies);

/// Returns once the worker has ended, or the link has.
void supervise(const Worker& worker);

}  // namespace localread::agent
