#include "plan_run.h"

#include <bit>
#include <utility>

#include "call_mark.h"
#include "junk_heap.h"
#include "swapchain.h"

namespace localread {
namespace {

bool createsObject(std::string_view command) {
  return command.starts_with("vkCreate") || command.starts_with("vkAllocate");
}

MemoryKind memoryKindOf(const Json& call) {
  const std::string name = call.value("memory", call.contains("upload") ? "host" : "device");
  if (name == "device") return MemoryKind::Device;
  if (name == "lazy") return MemoryKind::Lazy;
  if (name == "host") return MemoryKind::Host;
  if (name == "sparse") return MemoryKind::Sparse;
  if (name == "exported") return MemoryKind::Exported;
  if (name == "swapchain") return MemoryKind::Swapchain;
  throw PlanError("unknown memory " + inQuotes(name));
}

/// The name under which a shared object is kept between plans.
const std::string& keyOf(const Json& call) {
  return call.at(call.contains("keptAs") ? "keptAs" : "id").get_ref<const std::string&>();
}

/// A create command's second parameter is its info structure, unless it makes several objects.
template <class Info>
Info& infoOf(const Layout& parameters, std::byte* arguments) {
  auto* info = load<Info*>(arguments + parameters.fields[1].offset);
  if (!info) throw PlanError(std::string(parameters.fields[1].name) + " is missing");
  return *info;
}

/// The driver writes as many handles as it is asked for, and each needs an id.
void requireObjects(const Layout& parameters, std::byte* arguments, size_t ids) {
  uint32_t count = 1;
  if (parameters.name == "vkAllocateCommandBuffers") {
    auto& info = infoOf<VkCommandBufferAllocateInfo>(parameters, arguments);
    count = info.commandBufferCount = std::max(info.commandBufferCount, 1u);
  } else if (parameters.name == "vkAllocateDescriptorSets") {
    count = infoOf<VkDescriptorSetAllocateInfo>(parameters, arguments).descriptorSetCount;
  }
  for (const Field& field : parameters.fields) {
    if (field.name == "createInfoCount") count = load<uint32_t>(arguments + field.offset);
  }
  const std::string wanted = ids == 1 ? "one object" : "an object for each id";
  if (count != ids) throw PlanError("a call creates " + wanted + ", not " + std::to_string(count));
}

/// The feature promises only six types of mutable descriptor, and the input attachment is not among them.
void requireSupport(Device& device, const VkDescriptorSetLayoutCreateInfo& info) {
  const std::span bindings(info.pBindings, info.pBindings ? info.bindingCount : 0);
  if (std::ranges::count(bindings, VK_DESCRIPTOR_TYPE_MUTABLE_EXT, &VkDescriptorSetLayoutBinding::descriptorType) == 0)
    return;
  auto support = blank<VkDescriptorSetLayoutSupport>(VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT);
  VK_FUNCTION(device, vkGetDescriptorSetLayoutSupport)(device.handle(), &info, &support);
  if (!support.supported) throw Unsupported("needs a set layout that vkGetDescriptorSetLayoutSupport refuses");
}

}  // namespace

PlanRun::PlanRun(Device& device, SharedObjects& shared, MessageLog& log, Arena& arena, const Blobs& blobs,
                 const CallListener& onCall)
    : device_(device),
      shared_(shared),
      log_(log),
      arena_(arena),
      blobs_(blobs),
      onCall_(onCall),
      decoder_(arena, blobs, std::bind_front(&PlanRun::handleOf, this),
               [this](std::string_view id) { return objectNamed(id)->shaderBinary(arena_); }) {}

PlanRun::~PlanRun() { releaseObjects(); }

void PlanRun::releaseObjects() {
  if (std::exchange(isReleased_, true)) return;
  log_.release();
  onCall_(std::nullopt);
  mentioned_.clear();
  // Command buffers go first, which spares the layer from invalidating them once for each object.
  std::erase_if(objects_, [](const auto& entry) { return entry.second->type() == "VkCommandBuffer"; });
  objects_.clear();
}

void PlanRun::perform(std::span<ParsedLine* const> calls) {
  for (size_t index = 0; index < calls.size() && !log_.hasWithheld(); ++index) {
    const Json& call = calls[index]->value;
    log_.attributeTo(index);
    onCall_(index);
    const MarkedPlanCall marked(index, call.value("tag", ""));
    try {
      performCall(call, calls[index]->arguments);
    } catch (const PlanError& error) {
      throw PlanError("call " + std::to_string(index) + " (" + call.value("fn", "") + "): " + error.what());
    } catch (const CallError&) {
      // The layer answers for a call that it withheld.
      if (!log_.hasWithheld()) throw;
    }
  }
}

void PlanRun::performCall(const Json& call, Decoded& earlier) {
  const Command& command = commandNamed(call.at("fn").get_ref<const std::string&>());
  const std::string_view name = command.arguments.name;
  if (call.value("shared", false) && reuse(call)) return;

  mentioned_.clear();
  std::byte* arguments = decoder_.decode(command.arguments, call.at("args"), earlier);
  supplyOwnHandles(command.arguments, arguments);
  if (name == "vkGetDescriptorEXT") placeDescriptor(command.arguments, call.at("into"), arguments);
  if (createsObject(name)) {
    create(command, call, arguments);
  } else if (name == "vkAcquireNextImageKHR") {
    acquire(call);
  } else {
    invoke(command, arguments);
  }
  arena_.scramble();
  if (name.starts_with("vkQueueSubmit")) device_.awaitFence();
}

bool PlanRun::reuse(const Json& call) {
  const auto& id = call.at("id").get_ref<const std::string&>();
  if (objects_.contains(id)) return true;
  const Object::Pointer object = shared_.find(keyOf(call));
  if (!object) return false;
  objects_.emplace(id, object);
  fillHostBytes(*object, call);
  if (object->type() == "VkDescriptorPool") {
    const auto pool = object->as<VkDescriptorPool>();
    check(VK_FUNCTION(device_, vkResetDescriptorPool)(device_.handle(), pool, 0), "vkResetDescriptorPool");
  }
  return true;
}

std::string PlanRun::newId(const Json& call) const {
  const std::string id = call.value("id", "");
  if (id.empty()) throw PlanError("needs an id");
  if (objects_.contains(id) || id == "pool") throw PlanError("the id " + inQuotes(id) + " is taken");
  return id;
}

/// Fills in what only the device knows, and makes sure of what only it can be asked.
void PlanRun::completeInfo(const Layout& parameters, std::byte* arguments) {
  if (parameters.name == "vkCreateCommandPool") {
    infoOf<VkCommandPoolCreateInfo>(parameters, arguments).queueFamilyIndex = device_.family();
  } else if (parameters.name == "vkCreateDescriptorSetLayout") {
    requireSupport(device_, infoOf<VkDescriptorSetLayoutCreateInfo>(parameters, arguments));
  } else if (parameters.name == "vkCreateImage") {
    auto& info = infoOf<VkImageCreateInfo>(parameters, arguments);
    if (info.sharingMode != VK_SHARING_MODE_CONCURRENT || info.pQueueFamilyIndices) return;
    const std::span families = device_.twoFamilies();
    info.queueFamilyIndexCount = static_cast<uint32_t>(families.size());
    info.pQueueFamilyIndices = families.data();
  } else if (parameters.name == "vkCreateSwapchainKHR") {
    auto& info = infoOf<VkSwapchainCreateInfoKHR>(parameters, arguments);
    info.surface = createHeadlessSurface(device_);
    mentioned_.push_back(std::make_shared<Object>(device_, "VkSurfaceKHR", std::bit_cast<uint64_t>(info.surface),
                                                  std::vector<Object::Pointer>()));
    fitToSurface(device_, info);
  }
}

/// The plan cannot know which image comes next, so the call's id names it.
void PlanRun::acquire(const Json& call) {
  const std::string id = newId(call);
  if (mentioned_.empty() || mentioned_.front()->type() != "VkSwapchainKHR") throw PlanError("swapchain is missing");
  objects_.emplace(id, Object::acquiredFrom(mentioned_.front()));
}

void PlanRun::create(const Command& command, const Json& call, std::byte* arguments) {
  const Layout& parameters = command.arguments;
  const std::string id = newId(call);
  const auto moreIds = call.value("moreIds", std::vector<std::string>());
  requireObjects(parameters, arguments, 1 + moreIds.size());
  completeInfo(parameters, arguments);

  const Field& output = parameters.fields.back();
  std::vector<uint64_t> handles(1 + moreIds.size());
  store(arguments + output.offset, handles.data());
  const size_t earlierMessages = log_.size();
  try {
    invoke(command, arguments);
  } catch (const CallError& error) {
    if (error.result == VK_PIPELINE_COMPILE_REQUIRED && call.contains("ifNotCached")) {
      objects_.emplace(id, objectNamed(call.at("ifNotCached").get_ref<const std::string&>()));
      return;
    }
    // A call that fails on one of several objects leaves the others to be destroyed.
    for (const uint64_t handle : handles)
      if (handle && !moreIds.empty()) Object(device_, output.type, handle, {});
    const bool compiles = output.type == "VkPipeline" || output.type == "VkShaderEXT";
    if (compiles && error.result != VK_ERROR_DEVICE_LOST) throw CompileError(error);
    throw;
  }
  for (size_t place = 0; place < moreIds.size(); ++place)
    objects_.emplace(moreIds[place], std::make_shared<Object>(device_, output.type, handles[place + 1], mentioned_));
  const auto object = std::make_shared<Object>(device_, output.type, handles[0], std::move(mentioned_));
  objects_.emplace(id, object);

  const bool isShared = call.value("shared", false);
  if (output.type == "VkImage") {
    object->bindImage(memoryKindOf(call), call.value("planes", 0u));
    // The next plan must not find this one's picture in it.
    if (isShared) object->map(object->memorySize());
  } else if (output.type == "VkBuffer") {
    const MemoryKind kind = memoryKindOf(call);
    const auto& info = infoOf<VkBufferCreateInfo>(parameters, arguments);
    object->bindBuffer(kind, info.usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
    if (kind == MemoryKind::Host) object->map(info.size);
  }
  fillHostBytes(*object, call);
  // A later plan that reused the object would miss the message.
  if (isShared && log_.size() == earlierMessages) shared_.offer(keyOf(call), object);
}

void PlanRun::invoke(const Command& command, std::byte* arguments) {
  const std::string_view name = command.arguments.name;
  std::optional<JunkHeap> junk;
  if (name == "vkAllocateCommandBuffers") junk.emplace();
  check(command.invoke(device_.function(name), arguments), name);
}

void PlanRun::supplyOwnHandles(const Layout& parameters, std::byte* arguments) const {
  for (const Field& field : parameters.fields) {
    std::byte* slot = arguments + field.offset;
    if (field.type == "VkDevice") store(slot, device_.handle());
    if (field.type == "VkQueue") store(slot, device_.queue());
    if (field.type == "VkFence") store(slot, device_.fence());
    // The loader follows this handle before the layer can object.
    if (field.name == "commandBuffer" && !load<VkCommandBuffer>(slot)) throw PlanError("commandBuffer is missing");
  }
}

/// Only the device knows how large a descriptor is and where a binding lies, so a plan cannot say.
void PlanRun::placeDescriptor(const Layout& parameters, const Json& into, std::byte* arguments) {
  const auto layout = objectNamed(into.at("setLayout").get_ref<const std::string&>());
  if (layout->type() != "VkDescriptorSetLayout") throw PlanError("setLayout is not a descriptor set layout");
  VkDeviceSize offset = 0;
  VK_FUNCTION(device_, vkGetDescriptorSetLayoutBindingOffsetEXT)
  (device_.handle(), layout->as<VkDescriptorSetLayout>(), into.at("binding").get<uint32_t>(), &offset);
  const size_t size = device_.limit(into.at("sizeLimit"));
  offset += into.at("offset").get<uint32_t>() + VkDeviceSize{into.at("element").get<uint32_t>()} * size;
  const std::span<uint8_t> bytes = objectNamed(into.at("buffer").get_ref<const std::string&>())->hostBytes();
  if (offset + size > bytes.size()) throw PlanError("the descriptor lies beyond the host buffer");
  store(arguments + parameters.fields[2].offset, size);
  store(arguments + parameters.fields[3].offset, bytes.data() + offset);
}

void PlanRun::fillHostBytes(const Object& object, const Json& call) const {
  const std::span<uint8_t> bytes = object.hostBytes();
  std::ranges::fill(bytes, uint8_t{0});
  const auto upload = call.find("upload");
  if (upload == call.end()) return;
  const std::string_view name = upload->get_ref<const std::string&>();
  const auto blob = blobNamed(blobs_, name.substr(name.starts_with('#')));
  if (blob.size() > bytes.size())
    throw PlanError("the upload needs a host buffer of " + std::to_string(blob.size()) + " bytes");
  std::ranges::copy(blob, bytes.begin());
}

std::map<std::string, std::vector<uint8_t>> PlanRun::finish(const Json& readbacks) {
  std::map<std::string, Object::Pointer> buffers;
  for (const Json& name : readbacks) {
    const auto& id = name.get_ref<const std::string&>();
    buffers[id] = objectNamed(id);
    if (buffers[id]->hostBytes().empty()) throw PlanError("the readback " + inQuotes(id) + " is not a host buffer");
  }
  // The copies take the room of the images and uploads.
  releaseObjects();
  std::map<std::string, std::vector<uint8_t>> copies;
  for (const auto& [id, buffer] : buffers) copies[id].assign(buffer->hostBytes().begin(), buffer->hostBytes().end());
  return copies;
}

const Object::Pointer& PlanRun::objectNamed(std::string_view id) const {
  const auto found = objects_.find(id);
  if (found == objects_.end()) throw PlanError("unknown id " + inQuotes(id));
  return found->second;
}

uint64_t PlanRun::handleOf(std::string_view id, std::string_view type) {
  if (id == "pool" && type == "VkCommandPool") return std::bit_cast<uint64_t>(device_.pool());
  const Object::Pointer& object = objectNamed(id);
  if (type == "VkDeviceAddress") return object->deviceAddress();
  if (object->type() != type)
    throw PlanError(inQuotes(id) + " is a " + std::string(object->type()) + ", not a " + std::string(type));
  mentioned_.push_back(object);
  return object->handle();
}

}  // namespace localread
