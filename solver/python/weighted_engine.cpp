// The members of Engine for weighted constraints, costs, phases and propagation.

#include "solver/python/engine.hpp"
#include "solver/python/numbers.hpp"

namespace orbical::python {
namespace {

Engine::Report report_of(const Bounds& bounds) {
  const bool has_model = bounds.answer == Answer::kSatisfiable || bounds.answer == Answer::kOptimal;
  std::vector<int> model;
  for (Var var = 1; has_model && var < bounds.model.size(); ++var)
    model.push_back(Lit(var, !bounds.model[var]).dimacs());
  return {static_cast<int>(bounds.answer), std::move(model), to_python(bounds.cost),
          to_python(bounds.lower)};
}

}  // namespace

void Engine::add_weighted(pybind11::handle literals, pybind11::handle weights, int relation,
                          pybind11::handle bound) {
  const Wide number = read_total(bound);
  const std::vector<int> given = literals_of(literals);
  put_off(given, [=, coefficients = read_weights(weights, given.size())](Instance& instance) {
    instance.add_weighted({given, coefficients}, relation, number);
  });
  ++clauses_;
}

void Engine::set_objective(pybind11::handle literals, pybind11::handle weights,
                           pybind11::handle constant) {
  const Wide number = read_total(constant);
  const std::vector<int> given = literals_of(literals);
  put_off(given, [=, coefficients = read_weights(weights, given.size())](Instance& instance) {
    instance.set_objective({given, coefficients}, number);
  });
}

void Engine::add_soft(pybind11::handle clause, pybind11::handle weight) {
  const std::int64_t number = read_weight(weight);
  if (number < 0)
    throw pybind11::value_error("a soft clause's weight is negative: " + std::to_string(number));
  const std::vector<int> given = literals_of(clause);
  put_off(given, [=](Instance& instance) { instance.add_soft(given, number); });
}

void Engine::clear_costs() {
  put_off({}, [](Instance& instance) { instance.clear_costs(); });
}

void Engine::set_phases(pybind11::handle literals) {
  const std::vector<int> given = literals_of(literals);
  put_off(given, [=](Instance& instance) {
    for (const int literal : given) instance.set_phase(literal);
  });
}

std::pair<bool, std::vector<int>> Engine::propagate(pybind11::handle assumptions,
                                                    bool handles_signals) {
  const std::vector<int> given = literals_of(assumptions);
  // Loading ends the instance's answer.
  witness();
  count_variables(given);
  interruptible_ = false;
  handles_signals_ = handles_signals;
  std::vector<Lit> assumed(given.size());
  std::ranges::transform(given, assumed.begin(), Lit::from_dimacs);
  UnitPropagation::Result result;
  unlocked([&] {
    if (!load()) return;
    propagation_.catch_up(instance_.given());
    result = propagation_.propagate(assumed);
  });
  std::vector<int> implied(result.literals.size());
  std::ranges::transform(result.literals, implied.begin(), &Lit::dimacs);
  return {result.is_consistent, std::move(implied)};
}

/// An exception of the callback waits in the interpreter, as that of a signal handler does.
bool Engine::tell(const OnSolution& on_solution) {
  if (signalled_) return true;
  bool stops = true;
  PyEval_RestoreThread(thread_);
  try {
    stops = on_solution(report_of(instance_.bounds().value()));
  } catch (pybind11::error_already_set& error) {
    error.restore();
    signalled_ = true;
  } catch (const std::exception&) {
    PyErr_NoMemory();
    signalled_ = true;
  }
  thread_ = PyEval_SaveThread();
  return stops;
}

int Engine::optimise(pybind11::handle assumptions, Budgets budgets, const OnSolution& on_solution,
                     const std::optional<Certificate>& certificate, bool handles_signals) {
  // The call takes place even after an interrupt, so that it has a bound and a proof to give.
  prepare(assumptions, false, handles_signals);
  const std::string veripb = certificate ? checker_for(*certificate) : "";
  unlocked([&] {
    if (!load()) return;
    if (certificate) trace(*certificate);
    instance_.set_on_solution({});
    if (on_solution) instance_.set_on_solution([&] { return tell(on_solution); });
    begin_search(budgets);
    interruptible_ = true;
    answer_ = instance_.optimise();
    interruptible_ = false;
    optimised_ = instance_.bounds();
    if (certificate && !veripb.empty() && !signalled_) check(veripb, *certificate);
  });
  return static_cast<int>(answer_);
}

std::optional<Engine::Report> Engine::report() const {
  require_idle();
  return optimised_ ? std::optional(report_of(*optimised_)) : std::nullopt;
}

}  // namespace orbical::python
