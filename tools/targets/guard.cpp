// Runs a command where nothing outside can reach it. adbd needs that: it gives a shell to whoever connects, on every
// address and on vsock. The command gets a network with loopback alone, mounts of its own, and no kind of socket that
// could leave that network. Whatever it starts ends when it does, or when this program's parent does. It needs root.
//
//   guard COMMAND [ARGUMENT...]
//   guard --check                exits with 0 only under the guard
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <net/if.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iterator>

#ifndef __x86_64__
#error "The filter knows only the system calls of x86-64."
#endif

namespace {

constexpr int kCannotGuard = 125;
/// No kernel refuses a socket with this, so it shows that the filter is at work.
constexpr int kRefusal = ENOPKG;

void require(bool isDone, const char* what) {
  if (isDone) return;
  std::fprintf(stderr, "guard: cannot %s: %s\n", what, std::strerror(errno));
  std::_Exit(kCannotGuard);
}

void isolateMounts() {
  require(mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0, "keep mounts private");
  require(mount("proc", "/proc", "proc", 0, nullptr) == 0, "mount /proc");
  // This machine's own services listen in the first. adb would take hold of any phone in the second.
  for (const char* folder : {"/run", "/dev/bus"}) {
    require(mount("tmpfs", folder, "tmpfs", 0, "mode=755") == 0 || errno == ENOENT, "hide a folder");
  }
}

void raiseLoopback() {
  ifreq request{};
  std::strcpy(request.ifr_name, "lo");
  request.ifr_flags = IFF_UP;
  const int handle = socket(AF_INET, SOCK_DGRAM, 0);
  require(ioctl(handle, SIOCSIFFLAGS, &request) == 0, "bring loopback up");
  close(handle);
}

/// A network namespace confines these four families. It need not confine others, such as vsock.
void restrictSockets() {
  const auto load = [](unsigned offset) { return sock_filter{BPF_LD | BPF_W | BPF_ABS, 0, 0, offset}; };
  const auto skipIf = [](unsigned short test, unsigned value, unsigned char met, unsigned char unmet) {
    return sock_filter{static_cast<unsigned short>(BPF_JMP | test | BPF_K), met, unmet, value};
  };
  const sock_filter refuse{BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ERRNO | kRefusal};
  const sock_filter allow{BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ALLOW};
  sock_filter rules[] = {
      // The 32-bit calls and io_uring are other ways to make a socket.
      load(offsetof(seccomp_data, arch)),
      skipIf(BPF_JEQ, AUDIT_ARCH_X86_64, 0, 9),
      load(offsetof(seccomp_data, nr)),
      skipIf(BPF_JGE, __X32_SYSCALL_BIT, 7, 0),
      skipIf(BPF_JEQ, SYS_io_uring_setup, 6, 0),
      skipIf(BPF_JEQ, SYS_socket, 0, 6),
      load(offsetof(seccomp_data, args)),
      skipIf(BPF_JEQ, AF_UNIX, 4, 0),
      skipIf(BPF_JEQ, AF_INET, 3, 0),
      skipIf(BPF_JEQ, AF_INET6, 2, 0),
      skipIf(BPF_JEQ, AF_NETLINK, 1, 0),
      refuse,
      allow,
  };
  const sock_fprog filter{std::size(rules), rules};
  require(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0,
          "restrict sockets");
}

/// The socket that it asks for is never bound or connected.
bool isGuarded() {
  const struct if_nameindex* interfaces = if_nameindex();
  const bool hasLoopbackAlone =
      interfaces && interfaces[0].if_name && !std::strcmp(interfaces[0].if_name, "lo") && !interfaces[1].if_name;
  return hasLoopbackAlone && socket(AF_VSOCK, SOCK_STREAM, 0) < 0 && errno == kRefusal;
}

/// Returns in a new process, and has this one end as that does. Meanwhile it collects any orphans.
void continueInChild() {
  const pid_t child = fork();
  require(child >= 0, "start a process");
  if (child == 0) return require(prctl(PR_SET_PDEATHSIG, SIGKILL) == 0, "follow its parent");
  int status = 0;
  for (pid_t ended = 0; ended != child;) require((ended = wait(&status)) >= 0, "wait");
  std::_Exit(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

}  // namespace

int main(int count, char** arguments) {
  if (count < 2) return kCannotGuard;
  if (!std::strcmp(arguments[1], "--check")) return isGuarded() ? 0 : kCannotGuard;

  require(prctl(PR_SET_PDEATHSIG, SIGKILL) == 0, "follow its parent");
  require(unshare(CLONE_NEWNET | CLONE_NEWNS | CLONE_NEWPID) == 0, "make namespaces, which takes root");
  // The first process of the namespace. When it ends, the kernel kills all the others.
  continueInChild();
  isolateMounts();
  raiseLoopback();
  restrictSockets();
  require(isGuarded(), "confirm the isolation");
  continueInChild();
  execvp(arguments[1], arguments + 1);
  require(false, "run the command");
}
