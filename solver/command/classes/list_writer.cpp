#include "solver/command/classes/list_writer.hpp"

namespace orbical {
namespace {

using Format = ClassArguments::Format;

/// Six bits a character, as graph6 has them.
void write_bits(const std::vector<bool>& bits, OutputFile& out) {
  for (std::size_t first = 0; first < bits.size(); first += 6) {
    int value = 0;
    for (std::size_t at = first; at < first + 6; ++at)
      value = 2 * value + (at < bits.size() && bits[at] ? 1 : 0);
    out << static_cast<char>('?' + value);
  }
}

/// The user's variables are taken to say that there is an edge, not that there is none.
bool is_mostly_negated(const Relation& relation) {
  const auto negated = std::ranges::count_if(relation.cells, &Lit::negated);
  return 2 * negated > std::ranges::count_if(relation.cells, &Lit::operator bool);
}

}  // namespace

void write_literals(std::string_view prefix, Clause literals, OutputFile& out) {
  out << prefix;
  for (const Lit lit : literals) out << lit.dimacs() << ' ';
  (out << "0\n").commit();
}

void write_shown(std::span<const Var> shown, OutputFile& out) {
  write_literals("c p show ", std::vector<Lit>(shown.begin(), shown.end()), out);
}

ListWriter::ListWriter(const Listing& listing, Format format, OutputFile& out,
                       const LinearInput* linear)
    : listing_(listing), format_(format), out_(out), linear_(linear) {
  const bool is_of_graphs = format == Format::kGraph6 || format == Format::kDigraph6;
  if (is_of_graphs && !listing.plan().figures.refuted) find_graph();
}

/// Variables of three or more points are taken for helpers. Any other would be lost in the list.
void ListWriter::find_graph() {
  const ClassPlan& plan = listing_.plan();
  const std::string name = format_ == Format::kGraph6 ? "--format=graph6" : "--format=digraph6";
  const std::vector<std::uint32_t> square{0, 0};
  if (!plan.structure || plan.structure->relations.front().axes != square) {
    const std::string& table = plan.figures.table.name;
    throw UsageError(name + " needs a graph on interchangeable points, and " +
                     (table.empty() ? "no table was found" : "the table is: " + table));
  }
  const Table& table = *plan.structure;
  const Relation& arcs = table.relations.front();
  points_ = table.set_sizes[0];
  Table covered{table.set_sizes, {arcs}, {}};
  arcs_ = arcs.cells;
  if (is_mostly_negated(arcs)) {
    for (Lit& arc : arcs_) arc = arc ? ~arc : arc;
  }
  bool takes_loops = format_ == Format::kDigraph6;
  for (const Relation& relation : table.relations) {
    if (relation.axes.size() > 2) covered.relations.push_back(relation);
    if (relation.axes != std::vector<std::uint32_t>{0} || !std::exchange(takes_loops, false))
      continue;
    covered.relations.push_back(relation);
    const bool negate = is_mostly_negated(relation);
    for (std::size_t point = 0; point < points_; ++point)
      arcs_[point * points_ + point] = relation.cells[point] ^ negate;
  }
  const std::vector<Lit> variables = covered.variables();
  std::vector<Var> open = plan.group->shown();
  open.insert(open.end(), plan.unused.begin(), plan.unused.end());
  for (const Var var : open) {
    if (std::ranges::binary_search(variables, Lit(var))) continue;
    throw UsageError(name + " would lose the shown variable " + std::to_string(var) +
                     ", which is no edge of the graph on " + std::to_string(points_) +
                     " points; --show can leave it out");
  }
}

void ListWriter::write_graph(const ListedClass& listed) {
  constexpr std::size_t kMostPointsInOneCharacter = 62;
  const auto has_arc = [&](std::size_t from, std::size_t to) {
    return std::ranges::binary_search(listed.literals, arcs_[from * points_ + to]);
  };
  const bool is_directed = format_ == Format::kDigraph6;
  std::vector<bool> bits;
  const bool is_large = points_ > kMostPointsInOneCharacter;
  if (is_large) bits.assign(6, true);
  for (std::size_t bit = is_large ? 18 : 6; bit-- > 0;) bits.push_back((points_ >> bit & 1U) != 0);
  for (std::size_t from = 0; from < points_; ++from) {
    for (std::size_t to = 0; to < (is_directed ? points_ : from); ++to) {
      if (!is_directed && has_arc(from, to) != has_arc(to, from))
        throw UsageError("--format=graph6 cannot hold a directed graph; use --format=digraph6");
      bits.push_back(has_arc(from, to));
    }
  }
  if (is_directed) out_ << '&';
  write_bits(bits, out_);
}

void ListWriter::write_values(Clause literals) {
  out_ << (is_of(InputFormat::kWcnf) ? "v " : "v");
  for (const Lit lit : literals) {
    if (is_of(InputFormat::kWcnf)) {
      out_ << (lit.negated() ? '0' : '1');
    } else {
      out_ << (lit.negated() ? " -" : " ") << linear_->users_name(lit.var());
    }
  }
}

void ListWriter::write_json(const ListedClass& listed) {
  out_ << R"({"model": [)";
  for (const Lit& lit : listed.literals) {
    if (&lit != listed.literals.data()) out_ << ", ";
    if (is_of(InputFormat::kOpb)) {
      out_ << (lit.negated() ? "\"-" : "\"") << linear_->users_name(lit.var()) << '"';
    } else {
      out_ << lit.dimacs();
    }
  }
  out_ << R"(], "automorphisms": )" << listing_.automorphisms_of(listed).text() << '}';
}

void ListWriter::write(const ListedClass& listed) {
  if (format_ == Format::kJson) {
    write_json(listed);
  } else if (format_ != Format::kLiterals) {
    write_graph(listed);
  } else if (is_of(InputFormat::kOpb) || is_of(InputFormat::kWcnf)) {
    write_values(listed.literals);
  } else {
    return write_literals("v ", listed.literals, out_);
  }
  (out_ << '\n').commit();
}

}  // namespace orbical
