#include "model/scenario/source.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <utility>
#include <vector>

#include "model/input/text.h"

namespace blitsim::scenario {
namespace {

using input::InputError;

std::string reason(int error) { return std::generic_category().message(error); }

std::string path_of(const File& file) { return "/dev/fd/" + std::to_string(fileno(file.get())); }

File temporary_file(const std::string& name) {
  File file(std::tmpfile(), &std::fclose);
  if (!file) throw InputError({name}, "cannot make a temporary file: " + reason(errno));
  return file;
}

File copy_pipe(const std::string& path) {
  const File pipe(std::fopen(path.c_str(), "rbe"), &std::fclose);
  if (!pipe) throw InputError({path}, "cannot open this file: " + reason(errno));
  File copy = temporary_file(path);
  std::vector<char> block(std::size_t{64} << 10);
  std::uint64_t total_bytes = 0;
  while (const std::size_t bytes = std::fread(block.data(), 1, block.size(), pipe.get())) {
    if ((total_bytes += bytes) > kMaxPipedBytes) {
      throw InputError(
          {path}, fmt::format("a pipe may carry at most {} GiB; save it as a file", kMaxPipedBytes >> 30));
    }
    if (std::fwrite(block.data(), 1, bytes, copy.get()) != bytes) break;
  }
  if (std::fflush(copy.get()) != 0 || std::ferror(copy.get()) != 0 || std::ferror(pipe.get()) != 0) {
    throw InputError({path}, "cannot copy this pipe to a temporary file: " + reason(errno));
  }
  return copy;
}

/// apitrace packs traces with Snappy, gzip or Zstandard, which have marks, or with Brotli, which has none.
bool may_be_trace(const std::string& path) {
  std::string mark(2, '\0');
  std::ifstream(path, std::ios::binary).read(mark.data(), 2);
  return mark == "at" || mark == "\x1F\x8B" || mark == "\x28\xB5" || path.ends_with(".trace");
}

/// Returns an error number, or 0.
int spawn(std::vector<std::string> words, int output, int errors, pid_t& child) {
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
  // If this process is killed, the broken pipe must end the child, even where SIGPIPE is ignored here.
  sigset_t broken_pipe;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &broken_pipe);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawnp(&child, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

}  // namespace

Source::Source(const std::string& path) : name_(path), path_(path) {
  if (std::error_code ignored; std::filesystem::is_fifo(path, ignored)) {
    copy_ = copy_pipe(path);
    path_ = path_of(copy_);
  }
  binary_ = input::LineReader(path_, name_).is_binary();
  // So little of a trace need not hold a zero byte, and would pass for text.
  constexpr std::uintmax_t kLeastTraceBytes = 8;
  if (std::error_code no_size;
      std::filesystem::file_size(path_, no_size) < kLeastTraceBytes && may_be_trace(path_))
    throw InputError({name_}, "this trace is cut short before its first call; record it again");
  if (binary_ && !may_be_trace(path_)) {
    throw InputError({name_},
                     "this file is neither text nor an apitrace trace; give a scenario or a recording");
  }
}

ApitraceDump::ApitraceDump(const Source& trace) : name_(trace.name()), errors_(temporary_file(name_)) {
  // An absolute path cannot be taken for an option.
  const std::string path = std::filesystem::absolute(trace.path());
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw InputError({name_}, "cannot make a pipe: " + reason(errno));
  output_ = File(fdopen(ends[0], "r"), &std::fclose);
  const int error = spawn({"apitrace", "dump", "--verbose", "--thread-ids", "--color=never", path}, ends[1],
                          fileno(errors_.get()), child_);
  close(ends[1]);
  if (error == 0) return;
  throw InputError(
      {name_}, fmt::format("this file is not text, and apitrace, which reads binary traces, cannot be "
                           "started ({}); install apitrace, or give the text of 'apitrace dump --verbose'",
                           reason(error)));
}

ApitraceDump::~ApitraceDump() {
  if (child_ == 0) return;
  kill(child_, SIGKILL);
  wait();
}

std::string ApitraceDump::output_path() const { return path_of(output_); }

int ApitraceDump::wait() {
  int status = 0;
  while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
  }
  child_ = 0;
  return status;
}

void ApitraceDump::finish() {
  if (child_ == 0) return;
  const int status = wait();
  std::string said(4096, '\0');
  std::rewind(errors_.get());
  said.resize(std::fread(said.data(), 1, said.size(), errors_.get()));
  // Of a trace that is cut short apitrace only warns.
  if (said.find("unexpected end of file") != std::string::npos) {
    throw InputError({name_},
                     "this trace is cut short; record it again, or keep what is there with 'apitrace "
                     "dump --verbose' and give that text");
  }
  if (status == 0) return;
  throw InputError(
      {name_},
      fmt::format("this file is neither text nor a trace that apitrace can read: apitrace {} {}",
                  WIFSIGNALED(status) ? "crashed after saying" : "says", input::quote(input::trim(said))));
}

SourceLines::SourceLines(const Source& source)
    : apitrace_(source.is_binary() ? std::make_unique<ApitraceDump>(source) : nullptr),
      lines_(apitrace_ ? apitrace_->output_path() : source.path(), source.name()) {}

bool SourceLines::next(std::string& line) {
  if (lines_.next(line)) return true;
  if (apitrace_) apitrace_->finish();
  return false;
}

}  // namespace blitsim::scenario
