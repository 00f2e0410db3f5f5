#include "solver/input/input_reader.hpp"

#include "solver/input/decompress.hpp"
#include "solver/input/encoding.hpp"
#include "solver/input/parsers.hpp"
#include "solver/input/recognition.hpp"

namespace orbical {
namespace {

LinearInput parse_linear(InputFormat format, Scanner& in, Complaints& complaints,
                         ShowLines show_lines) {
  if (format == InputFormat::kOpb) return parse_opb(in, complaints);
  return (format == InputFormat::kWcnf ? parse_wcnf : parse_knf)(in, complaints, show_lines);
}

}  // namespace

Input read_input(std::unique_ptr<ByteSource> source, const std::string& name,
                 const ReadingOptions& options, const std::function<bool()>& stop_requested) {
  constexpr std::size_t kTellingBytes = 8;
  Complaints complaints(name, options.strictness);
  std::optional<Scanner> scanner;
  const auto line = [&] { return scanner ? scanner->line() : 1; };
  try {
    const std::string start = peek(source, kTellingBytes);
    source = narrowed(decompressed(std::move(source)));
    const InputFormat format =
        options.format ? *options.format : recognise(source, name, stop_requested);
    if (format == InputFormat::kDimacs) {
      Dimacs input =
          parse_dimacs(scanner.emplace(*source, stop_requested), complaints, options.show_lines);
      input.warnings = std::move(complaints.warnings);
      return input;
    }
    const bool is_decoded = peek(source, kTellingBytes) != start;
    const char* odd_bytes = nullptr;
    source = inspected(std::move(source), odd_bytes);
    LinearInput input = parse_linear(format, scanner.emplace(*source, stop_requested), complaints,
                                     options.show_lines);
    // That is a problem in its own right, but also what a failed export leaves.
    if (input.constraints == 0 && (format != InputFormat::kOpb || !input.problem.objective()))
      complaints.warn(line(), "the file has no constraints");
    input.warnings = std::move(complaints.warnings);
    input.obstacle = std::move(complaints.obstacle);
    if (input.obstacle.empty() && odd_bytes != nullptr)
      input.obstacle = std::string("the file has ") + odd_bytes;
    if (input.obstacle.empty() && is_decoded)
      input.obstacle = "the file is compressed, or in UTF-16 or UTF-32";
    return input;
  } catch (const SourceError& error) {
    complaints.fail(line(), error.what());
  } catch (const std::length_error& error) {
    complaints.fail(line(), error.what());
  }
}

}  // namespace orbical
