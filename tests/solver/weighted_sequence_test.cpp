// Random calls of the library with weights and costs, against a table of all assignments.

#include <doctest/doctest.h>

#include <numeric>
#include <set>

#include "solver/command/cakepb.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"
#include "tests/support/weighted_client.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

/// A bit for each variable, from 1.
using Bits = std::uint32_t;
constexpr int kMostWeightedVariables = 9;

bool holds_in(Bits bits, int lit) {
  return (bits >> (std::abs(lit) - 1) & 1U) == (lit > 0 ? 1 : 0);
}

Wide weight_in(Bits bits, const WeightedSum& sum) {
  Wide total = 0;
  for (std::size_t at = 0; at < sum.literals.size(); ++at) {
    if (holds_in(bits, sum.literals[at])) total += sum.weights.empty() ? 1 : sum.weights[at];
  }
  return total;
}

class WeightedSequence {
 public:
  WeightedSequence(Random& random, const std::string& options, bool certifies)
      : random_(random), solver_(options.c_str()), certifies_(certifies) {
    std::iota(models_.begin(), models_.end(), 0);
    ipasir_set_learn(solver_.handle(), this, INT32_MAX, [](void* self, std::int32_t* clause) {
      static_cast<WeightedSequence*>(self)->check_learned(clause);
    });
    orbical_set_on_solution(solver_.handle(), this, [](void* self) {
      static_cast<WeightedSequence*>(self)->check_better();
      return 0;
    });
  }

  void run() {
    for (int step = 0; step < 8 && !models_.empty(); ++step) {
      // The new variables have the numbers that the encodings so far would have taken.
      if (step > 0 && variables_ < kMostWeightedVariables && random_.one_in(2)) ++variables_;
      change();
      assumed_ = any_literals(random_.one_in(2) ? 0 : 3);
      random_.one_in(2) ? solve() : optimise();
    }
    if (random_.one_in(4)) count_by_classes();
  }

 private:
  std::vector<int> any_literals(std::uint32_t most) {
    std::vector<int> literals(random_.between(most > 0 && !random_.one_in(20) ? 1 : 0, most));
    for (int& lit : literals) lit = Lit::from_code(random_.between(2, 2 * variables_ + 1)).dimacs();
    return literals;
  }

  std::int64_t any_weight(bool is_huge) {
    const std::int64_t small = std::int64_t{random_.below(12)} - 3;
    if (!is_huge) return small;
    return random_.pick<std::int64_t>({small, INT64_MIN, INT64_MAX, (INT64_MAX / 16) * small + 1,
                                       (std::int64_t{1} << 31) + small});
  }

  /// Half of them have symmetry.
  WeightedSum any_sum() {
    WeightedSum sum;
    const bool is_huge = random_.one_in(5);
    if (random_.one_in(2)) {
      sum.literals = any_literals(10);
      for (std::size_t at = 0; at < sum.literals.size(); ++at)
        sum.weights.push_back(any_weight(is_huge));
    } else {
      sum.literals.resize(variables_);
      std::iota(sum.literals.begin(), sum.literals.end(), 1);
      if (random_.one_in(2)) {
        sum.weights.resize(variables_ / 2, any_weight(is_huge));
        sum.weights.resize(variables_, any_weight(is_huge));
      }
    }
    sum.relation = random_.one_in(6) ? ORBICAL_EXACTLY
                                     : random_.pick<int>({ORBICAL_AT_LEAST, ORBICAL_AT_MOST});
    const Wide near = weight_in(random_.pick(models_), sum) + (random_.one_in(6) ? 1 : 0);
    sum.number = static_cast<std::int64_t>(std::clamp<Wide>(near, INT64_MIN, INT64_MAX));
    return sum;
  }

  void keep_models_of(const WeightedSum& sum) {
    std::erase_if(models_, [&](Bits bits) {
      const Wide total = weight_in(bits, sum);
      return (sum.relation != ORBICAL_AT_MOST && total < sum.number) ||
             (sum.relation != ORBICAL_AT_LEAST && total > sum.number);
    });
  }

  void change() {
    if (random_.one_in(3)) REQUIRE(solver_.minimise(objective_ = any_sum()) == ORBICAL_OK);
    while (random_.one_in(4)) {
      const std::int64_t weight = std::max<std::int64_t>(0, any_weight(random_.one_in(5)));
      const WeightedSum& soft = soft_.emplace_back(WeightedSum{any_literals(3)}, weight).first;
      REQUIRE(solver_.add_soft(soft.literals, weight) == ORBICAL_OK);
    }
    if (random_.one_in(12)) {
      REQUIRE(orbical_clear_objective(solver_.handle()) == ORBICAL_OK);
      objective_ = {.literals = {}, .number = 0};
      soft_.clear();
    }
    const bool is_clause = random_.one_in(4);
    const WeightedSum sum = is_clause ? WeightedSum{any_literals(4)} : any_sum();
    if (is_clause) solver_.add(sum.literals);
    if (!is_clause) REQUIRE(solver_.constrain(sum) == ORBICAL_OK);
    has_weights_ = has_weights_ || !is_clause;
    keep_models_of(sum);
  }

  Wide cost_of(Bits bits) const {
    Wide cost = objective_.number + weight_in(bits, objective_);
    for (const auto& [clause, weight] : soft_) cost += weight_in(bits, clause) == 0 ? weight : 0;
    return cost;
  }

  std::vector<Bits> models_under(const std::vector<int>& literals) const {
    std::vector<Bits> left = models_;
    for (const int lit : literals)
      std::erase_if(left, [&](Bits bits) { return !holds_in(bits, lit); });
    return left;
  }

  Bits checked_model() const {
    Bits bits = 0;
    for (int var = 1; var <= kMostWeightedVariables; ++var)
      bits |= (solver_.val(var) == var ? 1U : 0U) << (var - 1);
    CHECK(std::ranges::binary_search(models_under(assumed_), bits));
    for (int var = kMostWeightedVariables + 1; var < 3 * kMostWeightedVariables; ++var) {
      if (solver_.val(var) != -var) FAIL_CHECK("a variable shows that is not the caller's");
    }
    return bits;
  }

  void check_core() const {
    std::vector<int> core = assumed_;
    std::erase_if(core, [&](int lit) { return !solver_.failed(lit); });
    CHECK(models_under(core).empty());
  }

  void check_learned(const std::int32_t* clause) const {
    std::vector<int> negation;
    for (; *clause != 0; ++clause) negation.push_back(-*clause);
    const bool is_callers = std::ranges::all_of(
        negation, [](int lit) { return std::abs(lit) <= kMostWeightedVariables; });
    CHECK((is_callers && models_under(negation).empty()));
  }

  void check_better() {
    const Wide cost = cost_of(checked_model());
    CHECK(solver_.cost() == to_decimal(cost));
    CHECK((!heard_ || cost < *heard_));
    heard_ = cost;
  }

  bool trace() {
    if (!certifies_ || !random_.one_in(3)) return false;
    REQUIRE(orbical_trace_proof(solver_.handle(), folder_.file("proof").c_str(),
                                folder_.file("formula").c_str()) == ORBICAL_OK);
    return true;
  }

  void check_opb_proof(const std::string& verdict) const {
    static const std::string veripb = find_veripb();
    static const std::optional<std::string> cakepb = find_program("cake_pb");
    const auto never = [] { return false; };
    const ProofCheck check{InputFormat::kOpb, folder_.file("formula"), folder_.file("proof"),
                           verdict};
    INFO(read_file(check.problem));
    CHECK(run_veripb(veripb, check, "", never));
    // Older builds of cake_pb know no orders.
    if (!cakepb || read_file(check.proof).find("def_order") != std::string::npos) return;
    REQUIRE(run_veripb(veripb, check, folder_.file("kernel"), never));
    CHECK(confirms("CakePB", run_cakepb({*cakepb, check.problem, folder_.file("kernel")}, never),
                   verdict));
  }

  void solve() {
    const bool is_traced = has_weights_ && trace();
    const int answer = solver_.solve(assumed_);
    INFO(solver_.error());
    REQUIRE(answer == (models_under(assumed_).empty() ? kUnsat : kSat));
    answer == kSat ? static_cast<void>(checked_model()) : check_core();
    if (is_traced) check_opb_proof(verdict_for(static_cast<Answer>(answer)));
  }

  void optimise() {
    const bool is_traced = trace();
    heard_.reset();
    const int answer = solver_.optimise(assumed_);
    const std::vector<Bits> left = models_under(assumed_);
    INFO(solver_.error());
    REQUIRE(answer == (left.empty() ? kUnsat : kOptimum));
    std::string least = "INF";
    if (left.empty()) {
      check_core();
    } else {
      least = to_decimal(
          cost_of(std::ranges::min(left, {}, [this](Bits bits) { return cost_of(bits); })));
      CHECK(to_decimal(cost_of(checked_model())) == least);
      CHECK(solver_.cost() == least);
      CHECK(solver_.lower_bound() == least);
      CHECK((heard_ && to_decimal(*heard_) == least));
    }
    if (is_traced) check_opb_proof("s VERIFIED BOUNDS " + least + " <= obj <= " + least + '\n');
  }

  /// The last variables may be hidden, and the list must then find their values by itself.
  void count_by_classes() const {
    std::vector<int> shown(random_.between(kMostWeightedVariables - 4, kMostWeightedVariables));
    std::iota(shown.begin(), shown.end(), 1);
    std::set<Bits> cut;
    for (const Bits bits : models_) cut.insert(bits % (1U << shown.size()));
    shown.push_back(0);
    const int answer = orbical_classes(solver_.handle(), shown.data(), nullptr, nullptr, nullptr);
    if (answer == 0 && solver_.error().starts_with("a list needs sums below")) return;
    INFO(solver_.error());
    CHECK(answer == (cut.empty() ? kUnsat : kSat));
    CHECK(orbical_models(solver_.handle()) == std::to_string(cut.size()));
  }

  Random& random_;
  const WeightedClient solver_;
  const TemporaryFolder folder_;
  bool certifies_;
  std::uint32_t variables_ = random_.between(4, 7);
  /// Sorted.
  std::vector<Bits> models_ = std::vector<Bits>(1U << kMostWeightedVariables);
  bool has_weights_ = false;
  WeightedSum objective_{.literals = {}, .number = 0};
  std::vector<std::pair<WeightedSum, std::int64_t>> soft_;
  std::vector<int> assumed_;
  std::optional<Wide> heard_;
};

}  // namespace

TEST_SUITE_BEGIN("library");

TEST_CASE("random call sequences with weights and costs agree with brute force") {
  for (int seed = 0; seed < ORBICAL_CALL_SEQUENCES / 2; ++seed) {
    Random random(seed);
    const std::string options = random.pick<std::string>(
        {"", "--symmetry=off", "--symmetry-delay=0", "--symmetry-delay=1"});
    INFO("seed " << seed << ", " << options);
    WeightedSequence(random, options, seed % 16 == 0).run();
  }
}

TEST_SUITE_END();
