// A Vulkan loader for Windows whose every function raises an exception. A crash of the driver under Wine raises none.
static void crash() { *static_cast<volatile int*>(nullptr) = 0; }

extern "C" __declspec(dllexport) auto vkGetInstanceProcAddr(void*, const char*) { return crash; }
