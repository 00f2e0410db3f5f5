#include "solver/input/recognition.hpp"

#include <algorithm>
#include <deque>
#include <exception>
#include <optional>
#include <utility>

#include "solver/input/diagnosis.hpp"
#include "solver/input/scanner.hpp"

namespace orbical {
namespace {

/// Keeps what is read, to give it again after rewind().
class Recorder final : public ByteSource {
 public:
  explicit Recorder(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  void rewind() { is_recording_ = false; }

  std::string_view read() override {
    if (is_recording_) return record();
    if (pieces_.empty()) {
      if (error_) std::rethrow_exception(error_);
      return source_->read();
    }
    given_ = std::move(pieces_.front());
    pieces_.pop_front();
    return given_;
  }

 private:
  /// The text seems to end at an error, and where it has shown nothing for too long.
  std::string_view record() {
    constexpr std::size_t kMostBytes = std::size_t{1} << 28U;
    if (error_ || bytes_ > kMostBytes) return {};
    try {
      const std::string_view piece = source_->read();
      bytes_ += piece.size();
      if (!piece.empty()) return pieces_.emplace_back(piece);
    } catch (const SourceError&) {
      error_ = std::current_exception();
    }
    return {};
  }

  std::unique_ptr<ByteSource> source_;
  std::deque<std::string> pieces_;
  std::string given_;
  std::size_t bytes_ = 0;
  std::exception_ptr error_;
  bool is_recording_ = true;
};

bool is_one_of(int c, std::string_view characters) {
  return characters.find(static_cast<char>(c)) != std::string_view::npos;
}

bool is_number(std::string_view word) {
  if (!word.empty() && is_one_of(word[0], "+-")) word.remove_prefix(1);
  return !word.empty() && std::ranges::all_of(word, Scanner::is_digit);
}

std::optional<InputFormat> format_of_name(const std::string& path, bool is_empty) {
  std::string name = lower_case(path);
  for (const std::string_view ending : {".gz", ".bz2", ".xz", ".lzma", ".zst"}) {
    if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  }
  if (name.ends_with(".wcnf")) return InputFormat::kWcnf;
  if (name.ends_with(".opb") && is_empty) return InputFormat::kOpb;
  return std::nullopt;
}

std::optional<InputFormat> format_of_header(const std::string& word) {
  if (word == "wcnf" || word == "wcnf+") return InputFormat::kWcnf;
  if (word == "knf" || word == "cnf+") return InputFormat::kKnf;
  if (word.empty() || is_one_of(word[0], "+-<>=")) return std::nullopt;
  return InputFormat::kDimacs;
}

/// Such as "min:", "x1", "~x1", "+2*x1" or "*".
bool is_word_of_opb(const std::string& word) {
  const std::string_view rest =
      std::string_view(word).substr(std::min(word.size(), word.find_first_not_of("+-0123456789")));
  return rest.starts_with('*') || rest.starts_with('~') || word.starts_with('@') ||
         (rest.size() > 1 && rest[0] == 'x' && Scanner::is_digit(rest[1])) ||
         word.starts_with("min") || word.starts_with("max") || word.starts_with("soft:");
}

/// Reads to the end of the line.
bool has_relation(Scanner& in, const std::string& start) {
  bool found = start.find_first_of("<>=;") != std::string::npos;
  for (; !found && !Scanner::is_line_end(in.peek()); in.advance())
    found = is_one_of(in.peek(), "<>=;");
  return found;
}

int token_after_marks(Scanner& in) {
  while (in.next_token() == static_cast<unsigned char>(Scanner::kUtf8Mark[0]) &&
         in.skip(Scanner::kUtf8Mark)) {
  }
  return in.peek();
}

/// None for numbers alone.
std::optional<InputFormat> format_of_first_line(Scanner& in) {
  const std::string first = lower_case(in.word());
  const std::string second = lower_case(in.word());
  if (first == "p") {
    if (const std::optional<InputFormat> format = format_of_header(second)) return format;
  }
  if (first == "h" && (is_number(second) || second == "w")) return InputFormat::kWcnf;
  if ((first == "k" && is_number(second)) ||
      (first == "w" && second.find('*') != std::string::npos))
    return InputFormat::kKnf;
  if (is_number(first) && (second.empty() || is_number(second))) return std::nullopt;
  const std::string& word = is_number(first) ? second : first;
  // A web page has relations too.
  const bool is_markup = word.starts_with('<') && !word.starts_with("<=");
  if (is_word_of_opb(word) || (!is_markup && has_relation(in, word + second)))
    return InputFormat::kOpb;
  if (is_number(first) && Scanner::starts_comment(second[0])) {
    in.skip_line();
    return std::nullopt;
  }
  return InputFormat::kDimacs;
}

/// The first hard clause may come after any number of soft ones.
std::optional<InputFormat> format_of_other_lines(Scanner& in) {
  for (int c = token_after_marks(in); c != Scanner::kEnd; c = token_after_marks(in)) {
    if (c == 'h') return InputFormat::kWcnf;
    if (is_one_of(c, "kw<>")) return InputFormat::kKnf;
    if (!Scanner::is_digit(c) && !is_one_of(c, "+-")) break;
    in.advance();
  }
  return std::nullopt;
}

}  // namespace

InputFormat recognise(std::unique_ptr<ByteSource>& source, const std::string& name,
                      const std::function<bool()>& stop_requested) {
  auto recorder = std::make_unique<Recorder>(std::move(source));
  Scanner in(*recorder, stop_requested);
  const bool is_empty = token_after_marks(in) == Scanner::kEnd;
  std::optional<InputFormat> format = is_empty ? std::nullopt : format_of_first_line(in);
  if (!format) format = format_of_name(name, is_empty);
  if (!format) format = format_of_other_lines(in);
  recorder->rewind();
  source = std::move(recorder);
  return format.value_or(InputFormat::kDimacs);
}

}  // namespace orbical
