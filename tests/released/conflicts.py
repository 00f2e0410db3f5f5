"""A plugin for pytest: the released tests that must fail now, and the statement at which each does.

CHANGELOG.md tells users of each. Any other failure stands, and so does a pass of one of these.
"""

import os
import traceback

import pytest

STATUS = "(done.returncode, done.status"
OF_BOTH = {
    # A run without memory or disk says "s UNKNOWN", as the competition asks.
    "test_full_disk": STATUS,
    "test_file_size_limit": STATUS,
    "test_memory_limits": "out of memory",
    # The libraries export more functions than the old header declares.
    "test_libraries_export_only_the_interface": "== interface",
    # The error lists the modes, of which there are more.
    "test_bad_usage_names_its_cause[--symmetry=some---symmetry needs one of off, lex, auto, not "
    "'some']": "in done.err",
}
CONFLICTS = {
    "1.0.0": {
        **OF_BOTH,
        # --symmetry-delay holds with a proof, so an easy formula is answered first.
        "test_refutation_reports_what_it_found": "c group order",
    },
    # These held 1.1.0 to its breaks with 1.0.0.
    "1.1.0": {
        **OF_BOTH,
        "test_archives_that_cannot_be_written": "as a 7z archive",
        "test_switches_are_no_file_names[--stats=1-True]": "os.listdir()",
        "test_switches_are_no_file_names[--stats=false-False]": "os.listdir()",
        "test_refusals_give_a_reason[--check - p.drat---veripb overrides]": "reason in done.err",
        "test_ignored_signals_do_not_stop_it[2]": "returncode == 20",
        "test_ignored_signals_do_not_stop_it[15]": "returncode == 20",
        # At-most constraints are no longer refused.
        "test_errors_are_exceptions": "raises(NotImplementedError)",
    },
}.get(os.environ["ORBICAL_RELEASE"], {})


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    statement = CONFLICTS.get(item.name) or CONFLICTS.get(item.originalname)
    if statement is None:
        return (yield)
    try:
        yield
    except (AssertionError, pytest.fail.Exception) as failure:
        frames = traceback.extract_tb(failure.__traceback__)
        if statement in [frame for frame in frames if "_pytest" not in frame.filename][-1].line:
            pytest.xfail("see CHANGELOG.md")
        raise
    pytest.fail("this is no conflict any more")
