"""--all and its relatives, against published counts."""

import json
import re
import shutil
import signal
import subprocess
from itertools import combinations
from math import factorial
from pathlib import Path

import networkx
import pytest

from conftest import ORBICAL, SANITIZED, run, write
from table_problems import Cnf, by_name, matrix, subsets


def problem(name, seed=None):
    formula = by_name(name)
    if seed is not None:
        formula.shuffle(seed)
    return write("in.cnf", formula.text())


def figures(done):
    assert done.returncode in (10, 20), done.err
    *_, classes, models = done.out.splitlines()
    return int(classes.removeprefix("c classes ")), int(models.removeprefix("c models "))


def solutions(done):
    return [line for line in done.out.splitlines() if line.startswith("v ")]


def queens(side):
    cnf, cells = matrix(side, side)
    for line in *cells, *zip(*cells, strict=True):
        cnf.count("equals", line, 1)
    for board in cells, cells[::-1]:
        for shift in range(2 - side, side - 1):
            cnf.count(
                "atmost", (board[a][a + shift] for a in range(side) if 0 <= a + shift < side), 1
            )
    return cnf


def cycles(images):
    text = ""
    while images:
        cycle = [next(iter(images))]
        while (image := images.pop(cycle[-1])) != cycle[0]:
            cycle.append(image)
        text += f"({' '.join(map(str, cycle))})"
    return text


def group_on_edges(points, *permutations):
    cnf, _ = subsets(points, 2)
    pairs = list(combinations(range(points), 2))
    maps = [{cnf.subset(a, b): cnf.subset(p[a], p[b]) for a, b in pairs} for p in permutations]
    return write("group.txt", "\n".join(map(cycles, maps)))


@pytest.mark.parametrize(
    ("name", "classes", "models"),
    [
        ("triangle_free-8", 410, 4682270),
        ("ramsey-3-5-10", 313, 661665564),
        ("ramsey-4-4-17", 1, factorial(17) // 136),
        ("regular-12-3", 94, 11555272575),
        ("steiner-9", 1, 840),
        ("latin-6", 12, 812851200),
        ("group-6", 2, 480),
        ("tournament-7-6", None, 2**15),
        ("ramsey-3-3-6", 0, 0),
    ],
)
def test_published_counts_are_certified(name, classes, models):
    done = run("--count", "--check", problem(name, seed=1))
    assert figures(done)[1] == models and classes in (None, figures(done)[0])
    assert done.returncode == (10 if models else 20)
    assert "c VeriPB verified both proofs, and the list is complete" in done.out
    assert not solutions(done)


@pytest.mark.skipif(SANITIZED, reason="the lists are long")
@pytest.mark.parametrize("threads", [1, 2])
def test_a_long_list_has_each_class_once(threads):
    done = run("--all", f"--threads={threads}", problem("triangle_free-10"))
    assert figures(done) == (12172, 19213627145)
    assert len(set(solutions(done))) == 12172


def test_encodings_are_not_shown():
    done = run("--all", "--stats=stats.json", write("in.cnf", queens(8).text()))
    assert figures(done) == (12, 92)
    assert "told apart by 64 variables: 1-64" in done.out and "group of order 8:" in done.out
    assert all(len(line.split()) == 66 for line in solutions(done))
    assert json.loads(Path("stats.json").read_text())["list"]["models"] == "92"
    assert figures(run("--count", "--symmetry=off", "in.cnf")) == (92, 92)


def test_a_given_group_needs_no_clauses():
    cnf = write("in.cnf", "p cnf 21 0\n")
    rotation = [*range(1, 7), 0]
    group = group_on_edges(7, [1, 0, *range(2, 7)], rotation)
    assert figures(run("--count", "--check", f"--group={group}", cnf)) == (1044, 2**21)
    group = group_on_edges(5, [1, 2, 0, 3, 4], [1, 2, 3, 4, 0])
    cnf = write("in.cnf", "p cnf 10 0\n")
    assert figures(run("--count", "--check", f"--group={group}", cnf)) == (40, 2**10)


def test_points_leave_out_complements_and_conjugates():
    assert figures(run("--count", "--group=points", problem("ramsey-4-4-6")))[0] == 84
    assert figures(run("--count", "in.cnf"))[0] == 42
    done = run("--count", "--check", "--group=points", problem("latin-6"))
    assert figures(done) == (22, 812851200)


def test_the_written_group_can_be_given_back():
    first = run("--count", "--symmetries=group.txt", problem("regular-8-3"))
    assert figures(run("--count", "--group=group.txt", "in.cnf")) == figures(first) == (6, 19355)


def test_unused_variables_count_in_all_digits():
    assert figures(run("--count", "--check", write("in.cnf", "p cnf 300 1\n1 2 0\n"))) == (
        2,
        3 << 298,
    )
    assert figures(run("--all", write("in.cnf", "p cnf 0 0\n"))) == (1, 1)
    assert figures(run("--all", "--check", write("in.cnf", "p cnf 2 1\nc p show 0\n1 2 0\n"))) == (
        1,
        1,
    )


@pytest.mark.parametrize(
    "lines", ["c p show 1 2 0", "c ind 2 0\r\nc IND 1 2 0", "c ind set\nc ind 1 2 0"]
)
def test_show_lines_are_read_anywhere(lines):
    for text in f"{lines}\np cnf 3 1\n1 2 3 0\n", f"p cnf 3 1\n1 2 3 0\n{lines}":
        assert figures(run("--count", write("in.cnf", text))) == (3, 4)
    assert figures(run("--count", "--show=1-2,3", "in.cnf")) == (3, 7)


def test_a_bad_show_line_harms_no_other_run():
    cnf = write("in.cnf", "p cnf 3 1\nc p show 1 x 0\n1 2 3 0\n")
    assert run(cnf).returncode == 10
    assert "in.cnf:2: expected a shown variable" in run("--all", cnf).err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--all", "--group=group.txt"], "group.txt:2: this permutation is no symmetry"),
        (["--all", "--group=group.txt", "--show=1"], "group.txt:1: this permutation maps a shown"),
        (["--all", "--group=none.txt"], "none.txt"),
        (["--all", "--group=points"], "no table"),
        (["--all", "--group=group.txt", "--symmetries=group.txt"], "will not overwrite"),
        (["--all", "--show=2-9"], "--show names the variable 9"),
        (["--all", "--show=2-1"], "--show"),
        (["--all=0"], "--all"),
        (["--all", "--format=graph6"], "needs a graph"),
        (["--all", "--certificate=."], "new or empty folder"),
        (["--all", "--split=d"], "not from a split"),
        (["--show=1"], "need --all"),
        (["--keep=classes"], "needs --preprocess"),
    ],
)
def test_a_bad_request_names_its_cause(arguments, cause):
    write("group.txt", "(1 2)\n(1 -2)\n")
    done = run(*arguments, write("in.cnf", "p cnf 3 1\n1 2 3 0\n"))
    assert done.returncode == 1 and cause in done.err and not done.status


def test_graph6_is_what_networkx_reads():
    done = run("--all", "--format=graph6", problem("regular-10-3"))
    graphs = [networkx.from_graph6_bytes(line) for line in done.stdout.splitlines()]
    assert len(graphs) == 21 and "c classes 21" in done.err
    assert all(degree == 3 for graph in graphs for _, degree in graph.degree)
    assert not any(networkx.is_isomorphic(*pair) for pair in combinations(graphs, 2))
    assert sum(networkx.is_isomorphic(graph, networkx.petersen_graph()) for graph in graphs) == 1


def test_digraph6_has_the_arcs_and_their_direction():
    cnf = Cnf()
    for a in range(5):
        cnf.count("equals", [cnf.var(a, b) for b in range(5)], 1)
    for a, b in combinations(range(5), 2):
        cnf.add([-cnf.var(a, b), -cnf.var(b, a)])
    done = run("--all", "--format=digraph6", "-w", "list.d6", write("in.cnf", cnf.text()))
    lines = Path("list.d6").read_text().splitlines()
    assert len(set(lines)) == len(lines) == figures(done)[0] > 1
    for line in lines:
        bits = "".join(f"{ord(c) - 63:06b}" for c in line.removeprefix("&D"))
        assert [bits[5 * row : 5 * row + 5].count("1") for row in range(5)] == [1] * 5
    assert "would lose the shown variable" in run("--all", "--format=graph6", "in.cnf").err


def test_json_has_the_automorphisms():
    done = run("--all", "--format=json", "-q", problem("steiner-7"))
    (line,) = map(json.loads, done.out.splitlines())
    assert line["automorphisms"] == 168 and sum(x > 0 for x in line["model"]) == 7
    assert not done.err


@pytest.mark.parametrize("limit", ["--all=5", "--conflicts=300"])
def test_a_limit_gives_a_lower_bound(limit):
    done = run("--all", limit, "--check", problem("triangle_free-10"))
    listed = len(solutions(done))
    assert done.returncode == 10 and (listed == 5 or limit != "--all=5")
    assert re.search(rf"c classes at least {listed}\nc models at least \d+\n$", done.out)
    assert "no certificate" in done.err


@pytest.mark.parametrize("threads", ["--threads=1", "--threads=2"])
def test_a_signal_and_a_closed_pipe_end_it_quietly(threads):
    command = [ORBICAL, "-q", "--all", threads, problem("triangle_free-14")]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        *lines, status, classes, _ = child.stdout.read().splitlines()
        assert (status, classes) == ("s SATISFIABLE", f"c classes at least {len(lines) + 1}")
        assert all(line.endswith(" 0") for line in lines) and child.wait() == 10
    for form in "--format=v", "--format=graph6":
        with subprocess.Popen([*command, form], **pipes) as child:
            child.stdout.readline()
            child.stdout.close()
            assert child.stderr.read() == "" and child.wait() == 10


def test_a_small_effort_is_warned_of():
    done = run("--count", "--check", "--symmetry-effort=0", problem("triangle_free-5"))
    classes, models = figures(done)
    assert "a class may come twice" in done.err and classes >= 14 and models == 388


def test_preprocess_can_keep_every_class():
    cnf = problem("ramsey-3-5-7")
    assert run("--preprocess=out.cnf", "--keep=classes", cnf).returncode == 0
    graphs = run("--all", "--symmetry=off", "--lift=off", "out.cnf")
    assert 71 <= len(solutions(graphs)) < 1000
    pairs = list(combinations(range(7), 2))
    kinds = {}
    for line in solutions(graphs):
        graph = networkx.empty_graph(7)
        graph.add_edges_from(pairs[x - 1] for x in map(int, line.split()[1:]) if x > 0)
        alike = kinds.setdefault(tuple(sorted(d for _, d in graph.degree)), [])
        if not any(networkx.is_isomorphic(graph, other) for other in alike):
            alike.append(graph)
    assert sum(map(len, kinds.values())) == 71


def without_last_line(text):
    return "".join(text.splitlines(keepends=True)[:-1])


def with_last_line_twice(text):
    return text + text.splitlines(keepends=True)[-1]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"classes.txt": without_last_line}, "rejected"),
        ({"classes.txt": with_last_line_twice}, "in the class of an earlier line"),
        ({"classes.txt": lambda text: text.replace("-", "")}, "belongs to no model"),
        ({"input.cnf": lambda text: text.replace("-1 ", "1 ", 1)}, "another formula"),
        (
            {"breaking.pbp": lambda t: t.replace("\nrup", "\na 1 x1 >= 1;\nrup", 1)},
            "does not write",
        ),
        (
            {"breaking.pbp": lambda t: t.replace("\nrup", "\nred 1 ~x1 >= 1 : x1 -> 0;\nrup", 1)},
            "not in the group",
        ),
        ({"breaking.pbp": lambda text: text.replace("dom 1 t", "dom 1 ~t", 1)}, "VeriPB rejected"),
        ({"certificate.json": without_last_line}, "cut short"),
    ],
)
def test_an_altered_certificate_is_rejected(changes, cause):
    assert figures(run("--count", "--certificate=d", problem("triangle_free-6"))) == (38, 5789)
    assert figures(run("--check-certificate=d", "in.cnf")) == (38, 5789)
    for name, change in changes.items():
        write(f"d/{name}", change(Path("d", name).read_text()))
    done = run("--check-certificate=d", "in.cnf")
    assert done.returncode == 1 and cause in done.err


def test_no_class_can_be_left_out_of_all_files():
    run("--count", "--certificate=d", problem("triangle_free-6"))
    assert len(Path("d/repeats.txt").read_text().splitlines()) == 1
    write("d/classes.txt", without_last_line(Path("d/classes.txt").read_text()))
    header, *clauses = Path("d/rest.cnf").read_text().splitlines(keepends=True)
    write("d/rest.cnf", f"p cnf {header.split()[2]} {len(clauses) - 1}\n" + "".join(clauses[:-1]))
    assert run("d/rest.cnf").returncode == 10
    assert "VeriPB rejected" in run("--check-certificate=d", "in.cnf").err


def certificate_with_one_class_of_two(steps):
    """The folder is for "1 or 2", and lists only the solution in which both are true."""
    run("--count", "--certificate=d", write("in.cnf", "p cnf 2 1\n1 2 0\n"))
    write("d/classes.txt", "c p show 1 2 0\nv 1 2 0\n")
    write("d/repeats.txt", "c p show 1 2 0\n")
    start, end = "pseudo-Boolean proof version 3.0\n", "end pseudo-Boolean proof;\n"
    write("d/breaking.pbp", f"{start}f 1;\n{steps}output NONE;\nconclusion NONE;\n{end}")
    write("d/rest.pbp", f"{start}rup >= 1;\noutput NONE;\nconclusion UNSAT : -1;\n{end}")


def test_a_comment_that_veripb_reads_as_a_clause_changes_nothing():
    certificate_with_one_class_of_two("")
    Path("d/rest.cnf").write_bytes(b"p cnf 2 1\nc\r-1 -2\n0\n")
    assert "VeriPB rejected" in run("--check-certificate=d", "in.cnf").err


def test_a_witness_maps_each_variable_once():
    steps = "red 1 x2 >= 1 : x1 x2 x2 x1 x1 x1;\nred 1 x1 >= 1 : x2 x1 x1 x2 x2 x2;\n"
    certificate_with_one_class_of_two(steps + "rup 1 x1 >= 1;\nrup 1 x2 >= 1;\n")
    write("d/rest.cnf", "p cnf 2 3\n1 0\n2 0\n-1 -2 0\n")
    assert "maps a variable twice" in run("--check-certificate=d", "in.cnf").err


def test_a_certificate_of_another_question_is_warned_of():
    cnf = write("in.cnf", "p cnf 3 1\nc p show 1 2 3 0\n1 2 3 0\n")
    run("--count", "--certificate=d", "--show=1-2", "--symmetry-effort=0", cnf)
    warnings = run("-q", "--check-certificate=d", cnf).err
    assert "other variables" in warnings and "lower bound" in warnings


def test_lifting_gives_no_value_to_a_variable_of_the_user():
    assert figures(
        run("--count", "--check", write("in.cnf", "p cnf 3 3\n1 0\n1 2 0\n-2 3 0\n"))
    ) == (2, 3)
    cnf = Cnf()
    inputs, selector, pure = [cnf.var(at) for at in range(6)], cnf.var("on"), cnf.var("pure")
    cnf.count("atmost", inputs, 2)
    cnf.clauses = [[-selector, *clause] for clause in cnf.clauses] + [[pure, -x] for x in inputs]
    done = run("--count", "--check", write("in.cnf", cnf.text()))
    assert figures(done) == (7 + 1 + 3 + 1, 64 + 1 + 22 + 1) and "variables: 1-8" in done.out


def test_a_certificate_of_the_first_format_still_holds():
    shutil.copytree(Path(__file__).parents[1] / "examples" / "certificate-1", "d")
    assert figures(run("--check-certificate=d", "d/input.cnf")) == (14, 388)
