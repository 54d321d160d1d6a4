import json
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from tests.support import make_case

ROOT = Path(__file__).parents[2]

# These candidates get two cases without answers, and then one with an answer.
CASES = {
    "a": make_case([], ["k1", "k2"]),
    "b": make_case([("r", "k1")], ["k1", "k2"]),
    "c": make_case([("r", "x", 3), ("x", "k1"), ("r", "k2")], ["k1", "k2"]),
}
CANDIDATE = """
import json, os, sys, time
for number, line in enumerate(sys.stdin):
    case = json.loads(line)
    reply = {{"id": case["id"], "status": "complete", "answers": []}}
    {}
    print(json.dumps(reply), flush=True)
"""


def python(statement="pass"):
    """A candidate that finds no answers, and runs a statement before each reply."""
    return [sys.executable, "-S", "-c", CANDIDATE.format(statement)]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, case in CASES.items():
        Path(f"{name}.json").write_text(json.dumps(case | {"id": name}))
    before = set(psutil.Process().children(recursive=True))
    yield
    assert set(psutil.Process().children(recursive=True)) <= before


@pytest.fixture
def conform(run_gtf):
    def run(program, *options, cases="ab"):
        files = [argument for name in cases for argument in ("--case", f"{name}.json")]
        return run_gtf("conform", *files, "--json", "report.json", *options, "--", *program)

    return run


def report():
    return json.loads(Path("report.json").read_text())


def results():
    return [case["result"] for case in report()["cases"]]


def replay(run_gtf):
    return run_gtf(*shlex.split(report()["counterexample"]["replay"])[1:])


def test_our_own_solver_passes(conform):
    result = conform([sys.executable, "-m", "gtf_ref", "solve"], "--shard", "2/40", cases="")
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.startswith(f"pass: {len(results())} passed")
    assert not Path("gtf-failures").exists()


def test_a_failure_is_shrunk_shown_saved_and_replayed(conform, run_gtf):
    result = conform(python(), "--tolerance", "0", cases="abc")
    assert (result.exit_code, results()) == (1, ["pass", "pass", "fail"])
    assert "    v1 -> k1\n    v1 -> k2\n" in result.stdout
    assert "missing: the answer {" in result.stdout
    (saved,) = Path("gtf-failures").iterdir()
    assert json.loads(saved.read_text()) == report()["counterexample"]["case"]
    assert f"replay: gtf conform --tolerance 0 --case {saved}" in result.stdout
    assert "1 failed" in replay(run_gtf).stdout
    assert list(Path("gtf-failures").iterdir()) == [saved]


@pytest.mark.slow
def test_a_patched_gtf_is_caught_through_the_protocol(conform, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", f"{ROOT}:{ROOT / 'invariants'}")
    wrong = [sys.executable, "-m", "tests.faults.serve", "no-essential-paths"]
    result = conform(wrong, "--shard", "1/10", cases="")
    assert result.exit_code == 1
    assert len(report()["counterexample"]["case"]["nodes"]) <= 6


def test_the_candidate_sees_only_the_fields_of_a_case(conform):
    record = "open('seen', 'a').write(' '.join(case) + ' ')"
    conform(python(record), "--cases", 0, "--shard", "1/9", "--shrink-time", 0, cases="")
    assert set(Path("seen").read_text().split()) == {"id", "nodes", "edges", "query", "limit"}


@pytest.mark.parametrize(
    ("statement", "kind", "text"),
    [
        ("raise KeyError('lost')", "crash", "| KeyError: 'lost'"),
        ("os._exit(0)", "crash", "exited with status 0"),
        ("os.kill(os.getpid(), 9)", "crash", "died of signal 9"),
        ("print('debug \\x1b[31m')", "junk", "debug \\x1b[31m"),
        ("os.write(1, b'\\xff\\n')", "junk", "not valid utf-8"),
        ("print('[' * 10**5)", "junk", "nested too deeply"),
        ("print(42)", "junk", "not a JSON object"),
        ("while True: os.write(1, b'x' * 2**20)", "flood", "16 MB"),
        ("del reply['id']", "wrong-id", 'no "id"'),
        ("reply['id'] = None", "wrong-id", "has the id None"),
        ("reply['id'] = 'other'", "wrong-id", "has the id 'other'"),
        ("del reply['status']", "malformed", '"status" must be'),
        ("reply['error'] = 'no'", "refused", "refused"),
        ("reply |= {'status': 'limit', 'answers': [{'edges': []}]}", "not-a-tree", "0 roots"),
    ],
)
def test_a_candidate_that_misbehaves_gets_a_diagnosis(conform, statement, kind, text):
    result = conform(python(statement), "--shrink-time", 0)
    assert result.exit_code == 1
    assert report()["cases"][0]["faults"][0]["kind"] == kind
    assert text in result.stdout
    assert "\x1b" not in result.stdout


@pytest.mark.parametrize("script", ["echo stuck >&2; sleep 60", "yes stuck >&2"])
def test_a_hang_fails_and_ends_the_run(conform, script):
    result = conform(["sh", "-c", script], "--timeout", 0.5)
    assert (result.exit_code, results(), report()["counts"]["not-run"]) == (1, ["fail"], 1)
    assert "no reply within 0.5 s" in result.stdout
    assert "| stuck" in result.stdout


def test_a_case_larger_than_a_pipe_neither_blocks_nor_is_cut(conform):
    big = make_case([], ["k1", "k2"], {"x" * 300_000: 1}, id="big")
    Path("d.json").write_text(json.dumps(big))
    assert conform(python("print(file=sys.stderr, end='x' * 10**6)"), cases="dad").exit_code == 0
    assert conform(["sleep", "60"], "--timeout", 0.2, cases="d").exit_code == 1


def test_blank_lines_a_byte_order_mark_and_crlf_are_harmless(conform):
    write = (
        "os.write(1, b'\\r\\n\\xef\\xbb\\xbf' + json.dumps(reply).encode() + b'\\r\\n'); continue"
    )
    assert conform(python(write)).exit_code == 0


def test_output_after_the_last_reply_fails(conform):
    result = conform(python("print(json.dumps(reply))"), "--shrink-time", 0, cases="a")
    assert result.exit_code == 1
    assert "after its last reply" in result.stdout


def test_keep_going_restarts_after_a_crash(conform):
    crash = python("if not case['edges']: sys.exit(3)")
    assert conform(crash, "--keep-going", cases="bab").exit_code == 1
    assert results() == ["pass", "fail", "pass"]


def test_a_fault_that_needs_earlier_cases_is_replayed_with_them(conform, run_gtf):
    result = conform(python("if number: sys.exit(3)"))
    assert "passes in a fresh process" in result.stdout
    assert replay(run_gtf).exit_code == 1


def test_running_out_of_budget_is_inconclusive(conform):
    assert conform(python("reply['status'] = 'budget'"), cases="abc").exit_code == 3
    assert (report()["verdict"], set(results())) == ("inconclusive", {"inconclusive"})


@pytest.mark.parametrize("status", ["limit", "max_height"])
def test_no_status_excuses_a_missing_answer(conform, status):
    assert conform(python(f"reply['status'] = '{status}'"), cases="c").exit_code == 1


def test_known_failures_must_fail(conform):
    Path("known").write_text("\ufeff# no search yet\r\n\r\nc  # needs one\r\ntypo\r\n", "utf-8")
    result = conform(python(), "--known-failures", "known", cases="ac")
    assert (result.exit_code, results()) == (0, ["pass", "known-failure"])
    assert "typo" in result.stderr
    Path("known").write_text("a\nc\n")
    result = conform(python(), "--known-failures", "known", cases="ac")
    assert (result.exit_code, results()) == (1, ["unexpected-pass", "known-failure"])


def test_the_junit_report_is_xml_whatever_the_candidate_writes(conform):
    Path("known").write_text("c")
    crash = python("if len(case['edges']) == 1: sys.exit('<&\\0\\x1b\\uffff')")
    conform(crash, "--junit", "out/junit.xml", "--known-failures", "known", cases="acb")
    suite = ElementTree.parse("out/junit.xml").find("testsuite")
    assert [suite.get(name) for name in ("tests", "failures", "skipped")] == ["3", "1", "1"]
    assert "<&\\x00" in suite.find("testcase[@name='b']/failure").text


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["--", "./no-such-program"], "cannot start './no-such-program'"),
        (["--", "./a.json"], "Permission denied"),
        ([], "Missing argument"),
        (["--cases", 0, "--no-vectors", "--", "true"], "no case"),
        (["--case", "a.json", "--shard", "2/2", "--", "true"], "no case"),
        (["--shard", "0/2", "--", "true"], "I/N"),
        (["--timeout", "nan", "--", "true"], "finite"),
        (["--case", "absent.json", "--", "true"], "absent.json"),
        (["--known-failures", "absent", "--", "true"], "absent"),
        (["--case", "a.json", "--json", "a.json", "--", "true"], "may not replace"),
    ],
)
def test_bad_usage_exits_with_2(run_gtf, arguments, text):
    result = run_gtf("conform", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert text in result.stderr


# One grandchild stays in the candidate's process group. The other leaves it, and is orphaned.
SPAWNER = """
trap '' TERM INT HUP
sleep 60 & echo $! >> started
(setsid sleep 60 & echo $! >> started)
echo $$ >> started; mv started pids
"""
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux adopts orphans")


def survivors():
    pids = [int(pid) for pid in Path("pids").read_text().split()]
    assert len(pids) == 3
    return [pid for pid in pids if psutil.pid_exists(pid)]


@linux_only
@pytest.mark.parametrize(("ending", "status"), [("exit 7", 1), (shlex.join(python()), 0)])
def test_no_descendant_outlives_a_run(conform, ending, status):
    assert conform(["sh", "-c", SPAWNER + ending], "--shrink-time", 0).exit_code == status
    assert survivors() == []


@linux_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_no_descendant_outlives_an_interrupted_run(number):
    command = [sys.executable, "-m", "gtf_ref", "conform", "--case", "a.json", "--"]
    with subprocess.Popen(
        [*command, "sh", "-c", SPAWNER + "wait"],
        stderr=subprocess.PIPE,
        # A shell starts background jobs with SIGINT ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not Path("pids").exists():
            time.sleep(0.02)
        process.send_signal(number)
        assert (process.wait(), process.stderr.read()) == (128 + number, b"")
    assert survivors() == []
