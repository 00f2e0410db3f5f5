#include <doctest/doctest.h>

#include <filesystem>

#include "competition/generator/families.hpp"
#include "proof/proof.hpp"
#include "solver/engine/control_group.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::test;

TEST_SUITE_BEGIN("solver");

TEST_CASE("memory limits are read from control groups of both versions") {
  const TemporaryFolder root;
  const auto put = [&](const std::string& path, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(root.file(path)).parent_path());
    write_file(root.file(path), text + '\n');
  };
  CHECK(control_group_bytes(root.path()) == UINT64_MAX);
  put("proc/self/cgroup", "5:cpu:/other\n4:hugetlb,memory:/slurm/job/step\n0::/user/job");
  put("v1/other/memory.limit_in_bytes", "1");
  put("v1/slurm/job/step/memory.limit_in_bytes", "9223372036854771712");
  put("v1/slurm/job/memory.limit_in_bytes", "4000");
  put("v1/step/memory.limit_in_bytes", "2000");
  put("v2/user/job/memory.max", "max");
  put("v2/user/memory.max", "3000");
  const auto limit_with = [&](const std::string& mounts) {
    put("proc/self/mountinfo", "1 0 8:1 / / rw - ext4 /dev/sda rw\n" + mounts);
    return control_group_bytes(root.path());
  };
  CHECK(limit_with("2 1 0:3 / /v1 rw shared:9 - cgroup cgroup rw,hugetlb,memory") == 4000);
  CHECK(limit_with("2 1 0:3 /slurm/job /v1 rw - cgroup cgroup rw,memory") == 2000);
  CHECK(limit_with("2 1 0:3 / /v1 rw - cgroup cgroup rw,cpu") == UINT64_MAX);
  CHECK(limit_with("2 1 0:3 / /v2 rw - cgroup2 cgroup2 rw") == 3000);
}

TEST_CASE("a proof keeps the clauses that a later call restores") {
  const TemporaryFolder folder;
  const Formula formula = generator::pigeonhole(7, 6);
  write_file(folder.file("cnf"), dimacs_of(formula));
  Options options;
  apply_engine_options("--restoreall=2 " + inprocessing_every(10), options);
  OutputFile out(folder.file("proof"));
  Proof proof(out, formula, formula.max_var(), {});
  Cadical solver(options.cadical);
  solver.trace(proof.search());
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    proof.search().expect_original(proof.steps().id_of(index));
    solver.add(formula[index]);
  }
  int calls = 1;
  while (solver.solve(100) == Answer::kUnknown) ++calls;
  proof.conclude_unsatisfiable();
  CHECK(calls > 2);
  CHECK(proof_fault(folder.file("cnf"), folder.file("proof"), Answer::kUnsatisfiable) == "");
}
