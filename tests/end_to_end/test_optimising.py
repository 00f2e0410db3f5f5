"""OPB, WCNF and KNF files through the command."""

import gzip
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import networkx
import pytest
from pysat.card import CardEnc, EncType
from pysat.formula import WCNF, CNFPlus

from conftest import ORBICAL, model_of, run, write
from linear_problems import hard_problem, lines_of, random_problem, true_in, verified

BINS = Path(__file__).parents[1] / "examples" / "bins.opb"
OPTIMUM = ["s OPTIMUM FOUND"]


def test_the_example():
    done = run("--check", "--stats=stats", "--symmetries=group", BINS, "proof")
    assert (done.returncode, done.status, lines_of(done.out, "o")[-1]) == (30, OPTIMUM, "9")
    assert "c VeriPB verified the proof" in done.out and "clean copy" not in done.out
    assert verified(BINS, "proof") == "BOUNDS 9 <= obj <= 9"
    values = " ".join(lines_of(done.out, "v")).split()
    assert len(values) == 209 and sum(word.startswith("used") for word in values) == 9
    figures = json.loads(Path("stats").read_text())
    assert (figures["answer"], figures["input_format"], figures["clauses"]) == (
        "OPTIMUM",
        "OPB",
        29,
    )
    assert figures["objective"].items() >= {"sense": "min", "best": "9", "bound": "9"}.items()
    assert figures["group_order"] == "3.311e12"
    group = Path("group").read_text()
    assert group.startswith("c 1 used1\n") and group.count("\n(") == figures["generators"]


@pytest.mark.parametrize("form", ["opb", "loose.opb", "wcnf", "old.wcnf"])
def test_random_problems_against_brute_force(form):
    for seed in range(25):
        problem = random_problem(seed, is_maxsat="wcnf" in form)
        path = write(
            f"in.{form}",
            problem.wcnf(old="old" in form)
            if "wcnf" in form
            else problem.opb(*(["{:+}*{}x{}", "\n"] if "loose" in form else [])),
        )
        done = run(f"--write-cnf=copy.{form}", path, "proof")
        best, costs = problem.best(), [int(cost) for cost in lines_of(done.out, "o")]
        if best:
            assert true_in(" ".join(lines_of(done.out, "v")), problem.variables) in best, seed
        if problem.objective is None and problem.soft is None:
            # A proof cannot name an empty model.
            verdict = "SATISFIABLE" if "x" in path.read_text() else "NO CONCLUSION"
            expected = (10, verdict) if best else (20, "UNSATISFIABLE")
            assert not costs
        elif best:
            assert costs == sorted(set(costs), reverse=not problem.maximises)
            assert costs[-1] == problem.value(best.pop()), seed
            cost = -costs[-1] if problem.maximises else costs[-1]
            expected = 30, f"BOUNDS {cost} <= obj <= {cost}"
        else:
            expected = 20, "BOUNDS INF <= obj <= INF"
        assert (done.returncode, verified(f"copy.{form}", "proof")) == expected, seed
        needs_copy = "the checkers need the clean copy" in done.out
        assert not needs_copy or "." in form
        assert needs_copy or verified(path, "proof") == expected[1]


@pytest.mark.parametrize(
    ("name", "text", "cost", "values"),
    [
        ("a.opb", "min: 3 ~x1;", 0, "x1"),
        ("a.opb", "min: ;\n", 0, ""),
        ("a.opb", "min: -7 ;\n1 x2 >= 1;\n", -7, "x2"),
        ("a.opb", "max: 2 x1 -2 x1 0 x2 4;\n1 x1 1 x2 = 0;\n", 4, "-x1 -x2"),
        ("a.opb", f"max: {2**63 - 1} x1 {2**63 - 1} x2 {2**63 - 1} x1;", 3 * 2**63 - 3, "x1 x2"),
        (
            "a.opb",
            "max: a + b(1,2) - _o1 + _v1;\nb(1,2) + a <= 1\na > 0\n",
            2,
            "a -b(1,2) -_o1 _v1",
        ),
        ("a.opb", "min: 1 x900000000000;\n1 x900000000000 1 x7 >= 2;", 1, "x7 x900000000000"),
        ("a.wcnf", "", 0, ""),
        ("a.wcnf", "4 0\n05 0\n", 9, ""),
        ("a.wcnf", "3 1 0\n4 -1 -1 0\n00 2 0\nh -2 0\n", 3, "00"),
        ("a.wcnf", f"{2**63 - 1} 1 0\n{2**63 - 1} 1 2 0\nh -1 0\nh -2 0\n", 2**64 - 2, "00"),
        ("a.txt", "p wcnf 4 2\n2 1 2 0\n3 -1 0\n", 0, "0100"),
        ("a.txt", "2 1 0\n3 2 0\nh 1 2 <= 1\n", 2, "01"),
    ],
)
def test_edge_cases(name, text, cost, values):
    done = run("-q", "--check", write(name, text))
    assert (done.returncode, done.status) == (30, OPTIMUM)
    assert done.err == (
        "" if text else f"orbical: warning: {name}:1: the file has no constraints\n"
    )
    assert (int(lines_of(done.out, "o")[-1]), lines_of(done.out, "v")) == (cost, [values])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.opb", "@l 2 x1 -3 ~x2 1 x1 >= -1;\nmax: 2 x1 -1 ~ab 7;\n1 ab 2 x2 = 2;\n3x1-2 ~x2<=1;"),
        ("a.opb", "2 x1 -3 ~x2 1 x1 >= -1;\nmax: 2 x1 -1 ~ab 7;\n1 ab 2 x2 = 2;\n3x1 -2~x2<=1;"),
        ("a.opb", "1 x1 >= 1; 1 x2 >= 1;\n"),
        ("a.opb", "1 x1 >= 1;\n* caf\udce9\n1 x2 >= 1;\n"),
        ("a.wcnf", "3 1 -2 1 0\nh 2 2 3 0\n4 0\n5 -3 0\n6 2 2 0\n0 1 3 0\n"),
        ("a.wcnf", "h 01 0\n3 1 2 0\n"),
    ],
)
def test_the_log_asks_for_the_copy_just_where_veripb_reads_otherwise(name, text):
    Path(name).write_bytes(text.encode(errors="surrogateescape"))
    done = run("--write-cnf=copy.opb", name, "proof")
    rows = Path("copy.opb").read_text().splitlines()[1:]
    steps = [f"eobj {rows.pop(0)[4:]}"] if rows[0].startswith("min:") else []
    steps += [f"e {row[:-1]}: {number};" for number, row in enumerate(rows, 1)]
    ending = ["output NONE;", "conclusion NONE;", "end pseudo-Boolean proof;\n"]
    write(
        "same", "\n".join(["pseudo-Boolean proof version 3.0", f"f {len(rows)};", *steps, *ending])
    )
    assert verified("copy.opb", "same") == "NO CONCLUSION"
    reads_the_same = run(name, "same", program="veripb").returncode == 0
    assert reads_the_same != ("the checkers need the clean copy" in done.out)


def test_pysat_files_compressed_on_the_standard_input():
    counts = CNFPlus(from_string="p cnf+ 4 3\n1 2 3 <= 1\nw 2*1 1*2 1*3 >= 2\n-4 0\n")
    counts.to_file("counts")
    done = run("--check", input=gzip.compress(Path("counts").read_bytes()))
    assert (done.returncode, model_of(done.out)) == (10, [1, -2, -3, -4, 0])
    WCNF(from_string="2 1 0\n3 2 0\nh -1 -2 0\n").to_file("soft")
    done = run("-q", "--check", input=gzip.compress(Path("soft").read_bytes()))
    assert done.out.endswith("o 2\ns OPTIMUM FOUND\nv 01\n")


def test_knf():
    write("a.knf", "p knf 5 3\nk 2 1 2 3 0\n-1 0\nk 2 -2 -3 4 0\n")
    done = run("--write-cnf=copy.opb", "--threads=2", "a.knf", "proof")
    assert done.returncode == 20 and "neither KNF" in done.out and "on one thread" in done.out
    assert verified("copy.opb", "proof") == "UNSATISFIABLE"
    write("b.knf", "p knf 3 1\nk 2 1 -3 0\n")
    assert run("-q", "--partial", "b.knf").out == "s SATISFIABLE\nv 1 -3 0\n"
    assert run("--minisat", "b.knf", "result").returncode == 10
    assert Path("result").read_text() == "SAT\n1 -2 -3 0\n"


def test_soft_clauses_alone_are_not_guessed():
    done = run(input=b"3 1 0\n4 -1 0\n")
    assert done.returncode == 1 and "--input-format=wcnf" in done.err
    assert run("-q", "--input-format=wcnf", input=b"3 1 0\n4 -1 0\n").out.endswith("FOUND\nv 0\n")


def test_where_the_answer_goes():
    write("a.opb", "* #variable= 2 #constraint= 0\nmin: 3 ~x1;\n")
    whole = "o 0\ns OPTIMUM FOUND\nv x1 -x2\n"
    assert run("-q", "a.opb").out == run("-q", "-w", "-", "a.opb").out == whole
    assert run("-q", "-w", "result", "a.opb").out == "o 0\n"
    assert Path("result").read_text() == whole
    assert run("-q", "-n", "--no-status", "a.opb").out == "o 0\n"
    assert run("-q", "--partial", "a.opb").out.endswith("\nv x1\n")
    done = run("a.opb", "-")
    assert done.err == whole and verified("a.opb", write("proof", done.out)).startswith("BOUNDS 0")


def test_explain():
    done = run("--explain", write("a.opb", "min: 2 x1 1 x2 1 x3;\n1 x1 1 x2 1 x3 >= 2;\n"))
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"]) and not lines_of(done.out, "o")
    assert "c group order 2," in done.out and "objective, the group has order 6\n" in done.out


@pytest.mark.parametrize(
    ("text", "arguments", "cause", "status"),
    [
        ("*\n1 x1 x2 >= 1;", [], "in:2: products", ["s UNSUPPORTED"]),
        (f"{2**63} x1 >= 1;", [], "in:1: a coefficient", ["s UNSUPPORTED"]),
        ("soft: ;", [], "in:1: soft constraints", ["s UNSUPPORTED"]),
        ("1 x1 >= ;", [], "in:1: expected a number", []),
        (f"h 1 0\n{2**63} 1 0\n", [], "in:2: a weight", []),
        ("1 x1 >= 1;", ["--drat"], "DRAT proof needs DIMACS CNF, and the input is OPB", []),
        ("h 1 0", ["--split=folder"], "--split needs DIMACS CNF", []),
        ("k 1 1 0", ["--preprocess=out"], "--preprocess needs DIMACS CNF", []),
        ("h 1 0", ["--all", "--check"], "a certificate of a list needs DIMACS CNF", []),
        ("h 1 0", ["--minisat"], "MiniSat's output needs", []),
        ("h 1 0", ["--partial"], "a digit for every variable", []),
        ("h 1 0\n1 1 2 0\n", ["--all", "--show=3"], "names the variable 3", []),
        (f"{2**40} x1 {2**40 + 1} x2 3 x3 >= {2**40 + 3};", ["--all"], "below 2^31", []),
    ],
)
def test_refusals(text, arguments, cause, status):
    done = run(*arguments, write("in", text))
    assert (done.returncode, done.status, os.listdir()) == (1, status, ["in"])
    assert cause in done.err


def signalled(numbers, *arguments):
    with subprocess.Popen([ORBICAL, *arguments], stdout=subprocess.PIPE, text=True) as solver:
        output = ""
        while "\no " not in output:
            output += solver.stdout.readline()
            assert solver.poll() is None
        for number in numbers:
            solver.send_signal(number)
        output += solver.stdout.read()
    return solver.returncode, output


def best_of(code, output):
    """The cost of the last `o` line, which must be that of the `v` lines."""
    assert (code, lines_of(output, "s")) == (10, ["SATISFIABLE"])
    true = true_in(" ".join(lines_of(output, "v")), 400)
    rows = [re.findall(r"(\d+) x(\d+)", row) for row in hard_problem().splitlines()[1:]]
    sums = [sum(int(weight) for weight, x in row if int(x) in true) for row in rows]
    assert min(sums) > 0 and int(lines_of(output, "o")[-1]) == sums[0]
    return sums[0]


@pytest.mark.parametrize("options", [[], ["--check"]])
def test_a_stop_gives_the_best_solution_and_proves_its_bounds(options):
    path = write("hard.opb", hard_problem())
    for ending in [signal.SIGTERM], ["-t", "1"], ["-c", "300"]:
        if len(ending) == 1:
            code, output = signalled(ending, *options, path, "proof")
        else:
            done = run(*ending, *options, path, "proof")
            code, output = done.returncode, done.out
        cost = best_of(code, output)
        # A slow machine can leave the stop unheeded for so long that the end is forced.
        if "c bounds" not in output:
            continue
        lower = re.findall(rf"c bounds: (\d+) <= objective <= {cost}\n", output)[0]
        assert verified(path, "proof") == f"BOUNDS {lower} <= obj <= {cost}"
        assert ("c VeriPB verified the proof" in output) == bool(options)
        if not options and ending[0] != "-c":
            assert output.index("\nv ") < output.index("c proof:")


def test_a_forced_end_gives_the_best_solution():
    path = write("hard.opb", hard_problem())
    # The second is the signal of the timer that gives up waiting.
    best_of(*signalled([signal.SIGTERM, signal.SIGALRM], path, "proof"))
    assert verified(path, "proof").startswith(("NO CONCLUSION", "BOUNDS"))


def with_programs(**scripts):
    for name, script in scripts.items():
        write(name, f"#!/bin/sh\n{script}\n").chmod(0o755)
    return {**os.environ, "PATH": str(Path.cwd()), "CARGO_HOME": "none"}


@pytest.mark.parametrize(
    "verdict",
    [
        "BOUNDS 0 <= obj <= 1",
        "BOUNDS 1 <= obj <= 10",
        "NO CONCLUSION",
        "BOUNDS 1 <= obj <= 1\nWarning: The proof used unchecked assumptions.",
    ],
)
def test_check_wants_the_very_bounds(verdict):
    env = with_programs(veripb=f"echo 's VERIFIED {verdict}'")
    done = run("--check", write("a.opb", "min: 1 x1;\n1 x1 >= 1;\n"), env=env)
    assert (done.returncode, done.status) == (1, []) and "VeriPB rejected" in done.err


@pytest.mark.parametrize(
    ("text", "program"),
    [("p cnf 1 2\n1 0\n-1 0\n", "cake_pb_cnf"), ("h 1 0\n", "cake_pb"), ("1 x1 >= 1;", "cake_pb")],
)
def test_check_with_cake_needs_its_program_and_its_consent(text, program):
    Path("veripb").symlink_to(shutil.which("veripb"))
    write("in", text)
    done = run("--check=cake", "in", env=with_programs())
    assert (done.returncode, done.status) == (1, []) and not lines_of(done.out, "o")
    assert f"needs CakePB's {program} on the PATH" in done.err
    done = run("--check=cake", "in", env=with_programs(**{program: "echo c Checking failed"}))
    assert (done.returncode, done.status) == (1, []) and "CakePB rejected" in done.err


def test_cake_pb_wcnf_gets_the_users_file_and_more_heap_if_need_be():
    Path("veripb").symlink_to(shutil.which("veripb"))
    script = """echo "$1 $CML_HEAP_SIZE" >>calls
        [ "$CML_HEAP_SIZE" -gt 256 ] || { echo CakeML heap space exhausted.; exit 1; }
        echo s VERIFIED OPTIMAL COST = 0"""
    env = with_programs(cake_pb_wcnf=script)
    env.pop("CML_HEAP_SIZE", None)
    path = write("in", "h 1 0\n2 1 2 0\n").resolve()
    assert run("--check=cake", path, env=env).returncode == 30
    assert Path("calls").read_text() == f"{path} 256\n{path} 1024\n"


def orbit_of(true, generators, variables):
    orbit, queue = {true}, [true]
    for solution in queue:
        literals = [x if x in solution else -x for x in range(1, variables + 1)]
        for images in generators:
            image = frozenset(y for x in literals if (y := images.get(x, x)) > 0)
            if image not in orbit:
                orbit.add(image)
                queue.append(image)
    return orbit


def generators_in(path):
    for line in Path(path).read_text().splitlines():
        cycles = [[int(x) for x in cycle.split()] for cycle in re.findall(r"\((.*?)\)", line)]
        pairs = [pair for c in cycles for pair in zip(c, c[1:] + c[:1], strict=True)]
        yield {sign * x: sign * y for x, y in pairs for sign in (1, -1)}


@pytest.mark.parametrize("is_maxsat", [False, True])
def test_the_classes_part_the_optimal_solutions(is_maxsat):
    merged = 0
    for seed in range(60):
        problem = random_problem(seed, is_maxsat, large=False)
        path = write("in.wcnf", problem.wcnf(seed % 2 == 0) if is_maxsat else problem.opb())
        done = run("-q", "--all", "--symmetries=group", path)
        best = problem.best()
        has_objective = is_maxsat or problem.objective is not None
        assert done.returncode == (20 if not best else 30 if has_objective else 10), seed
        listed = [true_in(line, problem.variables) for line in lines_of(done.out, "v")]
        assert done.out.endswith(f"c classes {len(listed)}\nc models {len(best)}\n"), seed
        generators = list(generators_in("group")) if best else []
        orbits = [orbit_of(true, generators, problem.variables) for true in listed]
        assert set().union(*orbits) == best and sum(map(len, orbits)) == len(best), seed
        merged += len(listed) < len(best)
    assert merged > 15


def test_a_list_in_json_and_of_some_variables():
    write("a.opb", "min: 1 a0 1 a1 2 a2 2 a3;\n1 a0 1 a1 1 a2 1 a3 1 b0 1 b1 1 b2 >= 2;\n")
    done = run("-q", "--all", "--format=json", "a.opb")
    found = sorted(map(json.loads, done.out.splitlines()), key=lambda one: one["automorphisms"])
    assert [one["automorphisms"] for one in found] == [2, 6] and done.returncode == 30
    assert found[1]["model"] == ["-a0", "-a1", "-a2", "-a3", "b0", "b1", "b2"]
    assert "c classes 1\nc models 1\n" in run("--count", "--show=1-4", "a.opb").out


def test_the_group_of_a_list_keeps_the_objective():
    # The bound on the cost is a mere clause, and only their weights tell 1 from 2.
    hard = "h 1 5 0\nh 1 -5 0\nh 2 5 0\nh 2 -5 0\nh 3 4 0\n"
    done = run("--count", "--lift=off", write("a", hard + "2 -1 0\n3 -2 0\n1 -3 0\n1 -4 0\n"))
    assert "group of order 4:" in done.out and done.out.endswith("classes 1\nc models 4\n")


def test_a_list_hides_the_helpers_of_encodings_but_nothing_of_soft_clauses():
    counter = CardEnc.atmost(list(range(1, 9)), 3, encoding=EncType.seqcounter)
    most = WCNF()
    most.extend(counter.clauses)
    most.extend([[x] for x in range(1, 9)], weights=[1] * 8)
    most.to_file("a.wcnf")
    done = run("-q", "--all", "a.wcnf")
    assert sorted(*lines_of(done.out, "v")) == list("00000111")
    assert done.out.endswith("c classes 1\nc models 56\n")
    problem = random_problem(554, is_maxsat=True, large=False)
    done = run("-q", "--all", write("b.wcnf", problem.wcnf(old=False)))
    assert {true_in(line, 5) for line in lines_of(done.out, "v")} <= problem.best()


def test_the_densest_graphs_without_triangles_or_squares():
    whole = networkx.complete_graph(8)
    name = {frozenset(edge): f"e{min(edge)}_{max(edge)}" for edge in whole.edges}
    rows = ["max: " + " ".join(f"+1 {edge}" for edge in name.values())]
    for cycle in networkx.simple_cycles(whole, length_bound=4):
        edges = zip(cycle, cycle[1:] + cycle[:1], strict=True)
        rows.append(" ".join(f"+1 ~{name[frozenset(edge)]}" for edge in edges) + " >= 1")
    done = run("--all", "--format=graph6", write("a.opb", ";\n".join(rows) + ";\n"))
    (graph,) = map(networkx.from_graph6_bytes, done.stdout.splitlines())
    assert (graph.number_of_edges(), networkx.girth(graph), done.returncode) == (10, 5, 30)


def test_a_list_that_is_stopped_before_the_optimum_gives_the_best_solution():
    done = run("--all", "-c", "100", write("hard.opb", hard_problem()))
    best_of(done.returncode, done.out)
    assert done.out.endswith("c classes at least 0\nc models at least 0\n")


def test_a_proof_named_like_a_formula_replaces_only_a_proof():
    assert [run("-q", BINS, "proof.opb").returncode for _ in range(2)] == [30, 30]
    shutil.copy(BINS, "other.opb")
    done = run(BINS, "other.opb")
    assert done.returncode == 1 and "will not overwrite the formula" in done.err
    assert Path("other.opb").read_text() == BINS.read_text()
