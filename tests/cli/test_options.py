import json
from importlib import import_module

import click
import pytest

import insep
from insep.cli import COMMANDS, run
from support.commands import NEW, OLD, QUERY, ontology_file


@pytest.fixture
def cli(capsys):
    def invoke(*arguments):
        status = run(list(map(str, arguments)))
        return status, *capsys.readouterr()

    return invoke


@pytest.mark.parametrize("command", COMMANDS)
def test_help(cli, command):
    status, out, _ = cli(command, "--help")
    assert (status, out.split()[:3]) == (0, ["Usage:", "insep", command])


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ([], 1),
        (["--fail-on", "lost"], 1),
        (["--fail-on", "gained"], 0),
        (["--timeout", "1e-9"], 3),
        (["--timeout", "1e-9", "--fail-on", "gained"], 3),
        (["-t", "e-bike", "-t", "b:Bicycle", "--prefix", "b: http://example.org/bikes#"], 0),
        (["-t", "b:Bicycle", "--prefix", "b=<http://example.org/bikes#>", "--signature", "all"], 1),
        (["--namespace", ":B"], 0),
        (["-t", "wheel", "-t", "saddle", "--ignore-missing-terms"], 0),
        (["--right-data", OLD], 0),
        (["--left-data", NEW], 1),
        (["--data", OLD], 0),
    ],
)
def test_exit_status(cli, options, status):
    assert cli("check", OLD, NEW, *options)[0] == status


def test_individuals_and_term_files(cli, tmp_path):
    left = ontology_file(tmp_path / "l.ofn", "ClassAssertion(:A :a) ClassAssertion(:A :b)")
    right = ontology_file(tmp_path / "r.ofn", "ClassAssertion(:A :a)")
    (tmp_path / "b.txt").write_text("b # only left has it")
    (tmp_path / "terms.txt").write_text(":A")
    common = "check", left, right, "-T", tmp_path / "terms.txt"
    assert cli(*common, "--no-individuals")[0] == cli(*common, "--individual", "a")[0] == 0
    assert cli(*common, "--individual-file", tmp_path / "b.txt")[0] == 1


def test_json_is_what_python_returns(cli):
    _, out, err = cli("check", OLD, NEW, "--format", "json")
    assert (json.loads(out), err) == (insep.check(OLD, NEW).to_dict(), "")


def test_the_report_file_chooses_the_format(cli, tmp_path):
    assert cli("query", OLD, "--query", QUERY, "-o", tmp_path / "a.json") == (0, "", "")
    assert json.loads((tmp_path / "a.json").read_text())["variables"] == ["product"]


def test_an_input_is_never_replaced_by_a_report(cli, tmp_path):
    path = ontology_file(tmp_path / "o.ofn", "ClassAssertion(:A :a) Declaration(Class(:B))")
    before = path.read_bytes()
    (link := tmp_path / "link.ofn").symlink_to(path)
    (query := tmp_path / "q.rq").write_text("ASK { ?x a :B }")
    for arguments in (
        ["diff", path, path, "-o", path],
        ["check", OLD, NEW, "--data", path, "-o", link],
        ["entails", path, "--query", query, "--finite", "--countermodel", path],
    ):
        status, _, err = cli(*arguments)
        assert (status, "is an input" in err, path.read_bytes()) == (2, True, before)


def test_no_summary_of_a_command_is_cut(cli):
    assert "..." not in cli("--help")[1].partition("Commands:")[2]


def test_warnings_go_to_standard_error(cli):
    _, out, err = cli("check", OLD, NEW, "-t", "wheel", "-t", "saddle", "--ignore-missing-terms")
    assert "saddle" in err
    assert "saddle" not in out


@pytest.mark.parametrize("name", COMMANDS)
def test_no_option_replaces_its_own_value_silently(cli, name):
    command = import_module(f"insep.cli.{name.replace('-', '_')}").command
    for option in command.params:
        if isinstance(option, click.Option) and not (option.is_flag or option.multiple):
            err = cli(name, option.opts[0], "x", option.opts[-1], "y", "--no-such-option")[2]
            assert "takes one value, so only the last counts: 'y'" in err


def test_an_option_may_repeat_its_value(cli):
    status, _, err = cli("check", OLD, NEW, "--mode", "tbox", "--mode=tbox", "--fast", "--fast")
    assert (status, err) == (1, "")


def test_the_last_value_counts(cli):
    status, out, _ = cli("check", OLD, NEW, "--format", "text", "--format", "json")
    assert (status, out[0]) == (1, "{")


def test_a_value_attached_to_its_option_is_noticed_too(cli, tmp_path):
    first, last = tmp_path / "a.md", tmp_path / "b.md"
    status, _, err = cli("diff", OLD, NEW, f"-o{first}", "--all", f"--output={last}")
    assert (status, first.exists(), last.exists()) == (1, False, True)
    assert "takes one value, so only the last counts" in err


def test_query_status(cli):
    assert cli("query", NEW, "--query", QUERY)[0] == 0
    assert cli("query", NEW, "--query", QUERY, "--timeout", "1e-9")[0] == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["compare"], "No such command"),
        (["check", OLD], "Missing argument"),
        (["check", OLD, "absent\x1b[2J.ofn"], "absent\\x1b[2J.ofn: cannot be read"),
        (["check", OLD, NEW, "-t", "batery"], "did you mean :Battery (battery)?"),
        (["check", OLD, NEW, "--timeout", "-1"], "positive"),
        (["check", OLD, NEW, "--prefix", "http://example.org/"], "expected 'ex: http"),
        (["check", OLD, NEW, "--no-individuals", "--individual", "Mule"], "contradicts"),
        (["check", OLD, NEW, "-o", "absent/report.txt"], "there is no folder"),
        (["check", OLD, NEW, "-o", "report.html"], "asks for html, but this command writes text"),
        (["check", OLD, "https://example.org/new.owl"], "not web addresses"),
        (["query", OLD, "--query", "ASK { ?x a :Wheel }"], "pipe it into"),
        (["query", OLD, "--query", OLD], "old.ofn:"),
        (["safe-import", OLD], "name the terms"),
        (["diff", OLD, NEW, "-o", "report.csv"], "asks for csv"),
        (["check", OLD, NEW, "--prefix", "a: urn:a:", "--prefix", "a: urn:b:"], "cannot be both"),
    ],
)
def test_errors(cli, arguments, message):
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("error", [KeyError("x"), MemoryError(), BrokenPipeError(), EOFError()])
def test_a_crash_is_never_taken_for_a_verdict(cli, monkeypatch, error):
    def crash(*_):
        raise error

    monkeypatch.setattr("insep.api.check.Comparison", crash)
    status, _, err = cli("check", OLD, NEW)
    assert status == 2
    assert "error: " in err
    assert "Traceback" not in err
