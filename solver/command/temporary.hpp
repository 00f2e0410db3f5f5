#pragma once

#include <string>

namespace orbical {

/// A private folder that is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }
  std::string file(const std::string& name) const { return path_ + '/' + name; }

 private:
  std::string path_;
};

/// An empty file that other programs can open by path() while this lives. It is in no folder, so
/// it goes with the process, however that ends. Only without /proc does it keep a name.
class TemporaryFile {
 public:
  TemporaryFile();
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const std::string& path() const { return path_; }
  /// For error messages.
  const std::string& first_name() const { return first_name_; }
  /// Safe in a signal handler.
  void remove_name() const noexcept;

 private:
  std::string first_name_;
  std::string path_;
  int descriptor_;
};

}  // namespace orbical
