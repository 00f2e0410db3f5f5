#pragma once

#include <charconv>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace orbical {

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The text given to an option. Each conversion throws a UsageError that names the option.
class OptionValue {
 public:
  OptionValue(std::string_view option, std::string_view text) : option_(option), text_(text) {}

  std::string text() const {
    if (text_.empty()) reject("a value");
    return std::string(text_);
  }
  bool flag() const { return choice({"false", "true", "0", "1"}) % 2 == 1; }
  /// Also in the form 1e6.
  double number(double lowest, double highest) const;
  std::int64_t integer(std::int64_t lowest, std::int64_t highest) const;
  /// The position of the text among the names.
  std::size_t choice(std::initializer_list<std::string_view> names) const;

 private:
  [[noreturn]] void reject(const std::string& expected) const;
  std::optional<double> parse() const;

  std::string_view option_;
  std::string_view text_;
};

/// One row of a table of options. A flag has no `value_name`; it also takes =true, =false and the
/// prefix --no-.
template <class Settings>
struct Option {
  std::string_view name;
  char letter;
  std::string_view value_name;
  /// Empty for a spelling that --help does not list.
  std::string_view help;
  void (*apply)(Settings&, const OptionValue&);
};

/// Returns false if the table has no such option. `next_argument` is asked for a missing value.
template <class Settings, class NextArgument>
bool apply_option(std::span<const Option<Settings>> table, std::string_view argument,
                  Settings& settings, NextArgument next_argument) {
  const bool is_long = argument.starts_with("--");
  const std::size_t name_end = is_long ? std::min(argument.find('='), argument.size()) : 2;
  const std::string_view spelled = argument.substr(0, name_end);
  const bool has_value = name_end < argument.size();
  for (const Option<Settings>& option : table) {
    const bool is_flag = option.value_name.empty();
    const bool negated = is_flag && !has_value && spelled == "--no-" + std::string(option.name);
    const bool matches =
        is_long ? spelled.substr(2) == option.name
                : argument[1] == option.letter && (!has_value || (!is_flag && argument[2] <= '9'));
    if (!matches && !negated) continue;
    const std::string_view text = has_value ? argument.substr(name_end + (is_long ? 1 : 0))
                                  : is_flag ? (negated ? "false" : "true")
                                  : is_long ? std::string_view()
                                            : next_argument();
    option.apply(settings, OptionValue(spelled, text));
    return true;
  }
  return false;
}

template <class Settings>
std::string describe_options(std::span<const Option<Settings>> table) {
  constexpr std::size_t kHelpColumn = 32;
  std::string text;
  for (const Option<Settings>& option : table) {
    if (option.help.empty()) continue;
    std::string line =
        option.letter != 0 ? std::string("  -") + option.letter + ", --" : "      --";
    line += option.name;
    if (!option.value_name.empty()) line += '=' + std::string(option.value_name);
    line.resize(std::max(line.size() + 1, kHelpColumn), ' ');
    text += line + std::string(option.help) + '\n';
  }
  return text;
}

}  // namespace orbical
