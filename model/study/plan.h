#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <set>

#include "model/study/study.h"

namespace blitsim::study {

/// What the command line says about every point.
struct Settings {
  std::string hardware;
  std::vector<std::string> hardware_overrides;
  std::map<std::string, std::string> parameters;
  bool check = true;
  bool move_pixels = true;
};

/// A scenario with its parameters, found good.
struct Work {
  std::string path;
  std::map<std::string, std::string> parameters;
  std::optional<input::Node> hardware;
  std::map<std::string, std::filesystem::file_time_type> files;  ///< The scenario and its images.
  std::string fingerprint;
};

struct Point {
  std::shared_ptr<const Work> work;
  hardware::Description hardware;
  double cost = 0;
  std::string key;  ///< A hash of all that the result depends on.
};

/// Turns the numbers of a study's points into checked inputs. Throws InputError.
class Planner {
 public:
  Planner(const Study& study, Settings settings);

  [[nodiscard]] Point plan(std::size_t index);
  /// The files that the points so far are made from.
  [[nodiscard]] std::vector<std::string> files() const { return {files_.begin(), files_.end()}; }
  /// Throws if a scenario's `dump` would overwrite one of them.
  void check_dumps() const;

 private:
  Point resolve(std::size_t index);
  std::shared_ptr<const Work> open(const std::string& path,
                                   const std::map<std::string, std::string>& parameters);

  const Study& study_;
  Settings settings_;
  std::string program_hash_;
  std::map<std::pair<std::string, std::map<std::string, std::string>>, std::shared_ptr<const Work>> opened_;
  std::set<std::string> files_;
  std::set<std::string> dumps_;
};

}  // namespace blitsim::study
