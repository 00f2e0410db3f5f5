#include <cstdlib>

#include "solver/library/instance.hpp"

namespace {

using orbical::Instance;

template <class Call>
orbical_status on_instance(void* solver, Call call) noexcept {
  if (solver == nullptr) return ORBICAL_INVALID;
  Instance& instance = *static_cast<Instance*>(solver);
  return instance.guarded([&] { call(instance); });
}

Instance::Sum sum_of(std::size_t size, const std::int32_t* literals,
                     const std::int64_t* coefficients) {
  if (literals == nullptr && size > 0) throw orbical::UsageError("the literals are NULL");
  return {{literals, size}, {coefficients, coefficients != nullptr ? size : 0}};
}

void store(orbical::Wide number, std::int64_t* target) {
  if (target == nullptr) throw orbical::UsageError("the place for the number is NULL");
  if (number < INT64_MIN || number > INT64_MAX)
    throw std::range_error("the number needs more than 64 bits: " + orbical::to_decimal(number));
  *target = static_cast<std::int64_t>(number);
}

}  // namespace

extern "C" {

const char* ipasir_signature() { return ORBICAL_SIGNATURE; }

void* ipasir_init() {
  Instance* instance = nullptr;
  try {
    instance = new Instance();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
  if (const char* options = std::getenv("ORBICAL_OPTIONS")) orbical_set_option(instance, options);
  return instance;
}

void ipasir_release(void* solver) { delete static_cast<Instance*>(solver); }

void ipasir_add(void* solver, int32_t literal_or_zero) {
  on_instance(solver, [&](Instance& instance) { instance.add(literal_or_zero); });
}

void ipasir_assume(void* solver, int32_t literal) {
  on_instance(solver, [&](Instance& instance) { instance.assume(literal); });
}

int ipasir_solve(void* solver) {
  int answer = 0;
  on_instance(solver, [&](Instance& instance) { answer = static_cast<int>(instance.solve()); });
  return answer;
}

int32_t ipasir_val(void* solver, int32_t literal) {
  int32_t value = 0;
  on_instance(solver, [&](Instance& instance) { value = instance.value(literal); });
  return value;
}

int ipasir_failed(void* solver, int32_t literal) {
  bool failed = false;
  on_instance(solver, [&](Instance& instance) { failed = instance.failed(literal); });
  return failed ? 1 : 0;
}

void ipasir_set_terminate(void* solver, void* data, int (*terminate)(void* data)) {
  on_instance(solver, [&](Instance& instance) {
    if (terminate == nullptr) return instance.set_terminate({});
    instance.set_terminate([=] { return terminate(data) != 0; });
  });
}

void ipasir_set_learn(void* solver, void* data, int max_length,
                      void (*learn)(void* data, int32_t* clause)) {
  on_instance(solver, [&](Instance& instance) {
    if (learn == nullptr) return instance.set_learn(0, {});
    instance.set_learn(max_length, [=](std::vector<int>& clause) { learn(data, clause.data()); });
  });
}

int orbical_set_option(void* solver, const char* options) {
  return on_instance(solver, [&](Instance& instance) { instance.set_options(options); });
}

int orbical_trace_proof(void* solver, const char* proof_path, const char* cnf_path) {
  return on_instance(solver,
                     [&](Instance& instance) { instance.trace_proof(proof_path, cnf_path); });
}

int orbical_add_weighted(void* solver, size_t size, const int32_t* literals,
                         const int64_t* coefficients, int relation, int64_t bound) {
  return on_instance(solver, [&](Instance& instance) {
    instance.add_weighted(sum_of(size, literals, coefficients), relation, bound);
  });
}

int orbical_set_objective(void* solver, size_t size, const int32_t* literals,
                          const int64_t* coefficients, int64_t constant) {
  return on_instance(solver, [&](Instance& instance) {
    instance.set_objective(sum_of(size, literals, coefficients), constant);
  });
}

int orbical_add_soft(void* solver, size_t size, const int32_t* literals, int64_t weight) {
  return on_instance(solver, [&](Instance& instance) {
    instance.add_soft(sum_of(size, literals, nullptr).literals, weight);
  });
}

int orbical_clear_objective(void* solver) {
  return on_instance(solver, [](Instance& instance) { instance.clear_costs(); });
}

int orbical_optimise(void* solver) {
  int answer = 0;
  on_instance(solver, [&](Instance& instance) { answer = static_cast<int>(instance.optimise()); });
  return answer;
}

int orbical_cost(void* solver, int64_t* cost) {
  return on_instance(solver, [&](Instance& instance) { store(instance.cost(), cost); });
}

int orbical_lower_bound(void* solver, int64_t* bound) {
  return on_instance(solver, [&](Instance& instance) { store(instance.lower_bound(), bound); });
}

void orbical_set_on_solution(void* solver, void* data, int (*on_solution)(void* data)) {
  on_instance(solver, [&](Instance& instance) {
    if (on_solution == nullptr) return instance.set_on_solution({});
    instance.set_on_solution([=] { return on_solution(data) != 0; });
  });
}

int orbical_classes(void* solver, const int32_t* shown, const char* group, void* data,
                    int (*on_class)(void* data, const int32_t* literals,
                                    const char* automorphisms)) {
  int answer = 0;
  on_instance(solver, [&](Instance& instance) {
    std::optional<std::vector<std::int32_t>> variables;
    if (shown != nullptr) variables.emplace();
    for (; shown != nullptr && *shown != 0; ++shown) variables->push_back(*shown);
    const auto take = [&](std::vector<std::int32_t> literals, const std::string& automorphisms) {
      literals.push_back(0);
      return on_class != nullptr && on_class(data, literals.data(), automorphisms.c_str()) != 0;
    };
    answer =
        static_cast<int>(instance.list_classes(variables, group != nullptr ? group : "all", take));
  });
  return answer;
}

const char* orbical_models(void* solver) {
  return solver == nullptr ? "0" : static_cast<Instance*>(solver)->models().c_str();
}

const char* orbical_last_error(void* solver) {
  return solver == nullptr ? "the solver is NULL" : static_cast<Instance*>(solver)->last_error();
}

}  // extern "C"
