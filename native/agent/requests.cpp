#include <cstring>
#include <unordered_map>

#include "agent.h"
#include "core/executor.h"
#include "inbox.h"

namespace localread::agent {
namespace {

constexpr uint32_t kLargestHead = 16 << 20;
/// The JSON library copies and prints by recursion.
constexpr int kDeepestNesting = 16;

struct Request {
  Json head;
  std::vector<std::string> parts;
};

struct Reply {
  Json head = Json::object();
  std::vector<std::vector<uint8_t>> parts;
};

Request takeRequest(Inbox& inbox) try {
  uint32_t length;
  std::memcpy(&length, inbox.take(sizeof length).data(), sizeof length);
  if (length > kLargestHead) inbox.abandon(Status::kGarbled);
  const auto limitDepth = [&](int depth, Json::parse_event_t, Json&) {
    if (depth > kDeepestNesting) inbox.abandon(Status::kGarbled);
    return true;
  };
  Request request{Json::parse(inbox.take(length), limitDepth), {}};
  for (const Json& size : request.head.at("sizes")) request.parts.push_back(inbox.take(size.get<size_t>()));
  return request;
} catch (const Json::exception&) {
  inbox.abandon(Status::kGarbled);
}

void sendReply(Stream stream, Reply reply) {
  Json& sizes = reply.head["sizes"] = Json::array();
  for (const auto& part : reply.parts) sizes.push_back(part.size());
  std::string head = textOf(reply.head);
  const auto length = static_cast<uint32_t>(head.size());
  head.insert(0, reinterpret_cast<const char*>(&length), sizeof length);
  writeAll(stream, head.data(), head.size());
  for (const auto& part : reply.parts) writeAll(stream, part.data(), part.size());
}

Json toJson(const std::vector<Message>& messages) {
  Json list = Json::array();
  for (const Message& message : messages) {
    Json& entry = list.emplace_back();
    entry["severity"] = message.isError ? "error" : "warning";
    entry["id"] = message.id;
    entry["text"] = message.text;
    if (message.call) entry["call"] = *message.call;
  }
  return list;
}

/// One member for each kind of request.
class Server {
 public:
  Reply answer(Request& request) try {
    const std::string kind = request.head.at("kind");
    Reply reply;
    if (kind == "devices") {
      reply.head["devices"] = Json::parse(listDevices(optionsOf(request.head)));
    } else if (kind == "open") {
      open(request.head, reply.head);
    } else if (kind == "ask") {
      ask(request.head, reply.head);
    } else if (kind == "run") {
      run(request, reply);
    } else if (kind == "close") {
      isClosed_ = true;
      reply.head["messages"] = toJson(executor_ ? executor_->close() : std::vector<Message>());
    } else {
      throw std::runtime_error("unknown request " + kind);
    }
    return reply;
  } catch (const std::exception& error) {
    Reply refusal;
    refusal.head["problem"] = error.what();
    return refusal;
  }

  bool isClosed() const { return isClosed_; }

 private:
  static Options optionsOf(const Json& request) {
    Options options;
    options.loader = environmentVariable("LOCALREAD_LOADER");
    options.device = request.value("device", "");
    options.validate = request.value("validate", false);
    return options;
  }

  Executor& executor() {
    if (!executor_) throw std::runtime_error("no device is open");
    return *executor_;
  }

  void open(const Json& request, Json& reply) {
    // suite/stack/stack.ts does the same for a local run, and says why.
    setEnvironmentVariable("VK_LAYER_SYNCVAL_LOAD_OP_AFTER_STORE_OP_VALIDATION", "1");
    executor_.emplace(optionsOf(request));
    reply["capabilities"] = Json::parse(executor_->capabilities());
    reply["layerVersion"] = executor_->layerVersion();
  }

  void ask(const Json& request, Json& reply) {
    const auto text = [](const Json& question, const char* member) { return question.at(member).get<std::string>(); };
    Json& answers = reply["answers"] = Json::array();
    for (const Json& question : request.at("questions")) {
      answers.push_back(question.contains("image")
                            ? uint32_t{executor().supportsImage(textOf(question["image"]))}
                            : executor().formatFeatures(text(question, "format"), text(question, "tiling")));
    }
  }

  void run(Request& request, Reply& reply) {
    for (const Json& key : request.head.at("forget")) kept_.erase(key.get<std::string>());
    size_t part = 0;
    for (const Json& key : request.head.at("keep")) kept_[key.get<std::string>()] = std::move(request.parts.at(++part));
    Blobs blobs;
    for (const auto& [name, key] : request.head.at("blobs").items()) {
      const auto found = kept_.find(key.get<std::string>());
      if (found == kept_.end()) throw std::runtime_error("the blob " + name + " was never sent");
      blobs.emplace(name, std::span(reinterpret_cast<const uint8_t*>(found->second.data()), found->second.size()));
    }

    Execution execution = executor().run(request.parts.at(0), blobs);
    reply.head["outcome"] = outcomeName(execution.outcome);
    if (!execution.error.empty()) reply.head["error"] = execution.error;
    reply.head["messages"] = toJson(execution.messages);
    reply.head["residentBytes"] = residentBytes();
    Json& ids = reply.head["readbacks"] = Json::array();
    for (auto& [id, bytes] : execution.readbacks) {
      ids.push_back(id);
      reply.parts.push_back(std::move(bytes));
    }
  }

  std::optional<Executor> executor_;
  /// Shaders and uploads. The host decides what to keep, so it always knows what is here.
  std::unordered_map<std::string, std::string> kept_;
  bool isClosed_ = false;
};

}  // namespace

void serveRequests(Status& status, Stream replies) {
  keepCallMark(&status.mark);
  Inbox& inbox = *new Inbox(standardInput(), status);
  Server server;
  while (!server.isClosed()) {
    Request request = takeRequest(inbox);
    const Json& limit = request.head["milliseconds"];
    status.milliseconds = limit.is_number_unsigned() ? limit.get<uint32_t>() : 0;
    ++status.requestsBegun;
    status.isBusy = true;
    Reply reply = server.answer(request);
    status.isBusy = false;
    sendReply(replies, std::move(reply));
  }
  // The driver may yet hang as it is unloaded.
  status.isBusy = true;
}

}  // namespace localread::agent
