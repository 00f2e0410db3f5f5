#include <pybind11/functional.h>
#include <pybind11/stl.h>

#include <system_error>

#include "solver/python/engine.hpp"

namespace {

namespace py = pybind11;
using orbical::python::Engine;

/// Lives as long as the process, as the module does.
py::handle error_type;

/// A message may hold a path that is not UTF-8.
py::object message_of(const std::exception& error) {
  return py::reinterpret_steal<py::object>(PyUnicode_DecodeFSDefault(error.what()));
}

/// What this passes on, pybind11 translates.
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const orbical::UsageError& error) {
    py::set_error(PyExc_ValueError, message_of(error));
  } catch (const orbical::BadRequest& error) {
    py::set_error(PyExc_ValueError, message_of(error));
  } catch (const std::system_error& error) {
    py::set_error(PyExc_OSError, py::make_tuple(error.code().value(), message_of(error)));
  } catch (const std::runtime_error& error) {
    py::set_error(error_type, message_of(error));
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = ORBICAL_VERSION;
  error_type = PyErr_NewExceptionWithDoc(
      "orbical.Error", "The solver cannot give an answer, or VeriPB has not confirmed it.",
      PyExc_RuntimeError, nullptr);
  module.attr("Error") = error_type;
  py::register_local_exception_translator(translate);
  using orbical::Listing;
  py::class_<Listing>(module, "Listing")
      .def("is_complete", &Listing::is_complete)
      .def("models", [](const Listing& listing) { return listing.models().text(); })
      .def("group_order",
           [](const Listing& listing) { return listing.plan().order().value().text(); })
      .def("is_lower_bound", [](const Listing& listing) { return listing.plan().is_lower_bound; });
  py::class_<Engine::Certificate>(module, "Certificate")
      .def(py::init([](const std::string& proof, const std::string& formula, bool is_checked) {
        return Engine::Certificate{proof, formula, is_checked};
      }));
  py::class_<Engine>(module, "Engine")
      .def(py::init<const std::string&>())
      .def("set_options", &Engine::set_options)
      .def("warnings", &Engine::warnings)
      .def("compresses", &Engine::compresses)
      .def("add", &Engine::add)
      .def("add_weighted", &Engine::add_weighted)
      .def("set_objective", &Engine::set_objective)
      .def("add_soft", &Engine::add_soft)
      .def("clear_costs", &Engine::clear_costs)
      .def("set_phases", &Engine::set_phases)
      .def("propagate", &Engine::propagate)
      .def("optimise", &Engine::optimise)
      .def("report", &Engine::report)
      .def("solve", &Engine::solve)
      .def("certify", &Engine::certify)
      .def("begin_classes", &Engine::begin_classes)
      .def("next_class", &Engine::next_class)
      .def("set_interrupted", &Engine::set_interrupted)
      .def("witness", &Engine::witness)
      .def("variables", &Engine::variables)
      .def("clauses", &Engine::clauses);
}
