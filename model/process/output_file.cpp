#include "model/process/output_file.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "model/input/input_error.h"

namespace blitsim::process {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, const std::string& cause) {
  throw input::InputError({path}, "cannot be written: " + cause);
}

/// Devices and pipes are written in place: renaming a file over one would destroy it.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored));
}

/// A new file beside `path`, which is removed unless it comes to take that name.
class Draft {
 public:
  explicit Draft(const std::string& path) : path_(path) {
    std::error_code error;
    // Through a symbolic link, it is the target that is replaced.
    target_ = fs::weakly_canonical(path, error);
    if (error) fail(path, error.message());
    static std::atomic<unsigned> drafts_made = 0;
    draft_ = target_.parent_path() /
             (".blitsim-" + std::to_string(getpid()) + "-" + std::to_string(drafts_made++) + ".part");
    stream_.open(draft_, std::ios::binary);
    if (!stream_) fail(path, errno == ENOENT ? "its folder does not exist" : std::strerror(errno));
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { unlink(draft_.c_str()); }

  std::ostream& stream() { return stream_; }

  void publish() {
    stream_.close();
    if (!stream_ || std::rename(draft_.c_str(), target_.c_str()) != 0) fail(path_, std::strerror(errno));
  }

 private:
  std::string path_;
  fs::path target_;
  fs::path draft_;
  std::ofstream stream_;
};

}  // namespace

OutputFile::OutputFile(std::string path, const std::vector<std::string>& inputs) : path_(std::move(path)) {
  if (is_standard_output() || is_stream(path_)) return;
  std::error_code ignored;
  if (fs::is_directory(path_, ignored) || !fs::path(path_).has_filename())
    fail(path_, "it is a folder; name a file");
  refuse_if_among(inputs);
  if (access(path_.c_str(), W_OK) != 0 && errno != ENOENT) fail(path_, std::strerror(errno));
  const Draft trial(path_);
}

void OutputFile::refuse_if_among(const std::vector<std::string>& inputs) const {
  if (is_standard_output()) return;
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (fs::equivalent(path_, input, ignored)) fail(path_, "it is an input of this run; choose another name");
  }
}

void OutputFile::write(const std::function<void(std::ostream&)>& content) const {
  const auto write_in_place = [&](std::ostream&& stream, const std::string& name) {
    content(stream);
    if (!stream.flush()) fail(name, std::strerror(errno));
  };
  if (is_standard_output()) {
    write_in_place(std::ostream(std::cout.rdbuf()), "standard output");
  } else if (is_stream(path_)) {
    write_in_place(std::ofstream(path_, std::ios::binary), path_);
  } else {
    Draft draft(path_);
    content(draft.stream());
    draft.publish();
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile(path, {}).write([bytes](std::ostream& out) { out << bytes; });
}

void prepare_output_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) fail(path, error.message());
  if (access(path.c_str(), W_OK | X_OK) != 0) fail(path, std::strerror(errno));
}

}  // namespace blitsim::process
