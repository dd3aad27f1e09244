import json
import os
import subprocess
import sys

import pytest

from tests.helpers import COMMAND, EXAMPLE, ROOT, TOY, rows_of


def test_build_sums_up_on_standard_error(cli, tmp_path):
    run = cli(
        "build", TOY / "lexicon.tsv", "--features", TOY / "features.tsv", "-o", tmp_path / "g"
    )
    assert (run.exit_code, run.stdout) == (0, "")
    assert "21 lexemes, 6 changes" in run.stderr
    assert "Commonest changes: ∅ → d, ∅ → t" in run.stderr
    assert "mingen-db predict" in run.stderr
    assert "\r" not in run.stderr


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.slow
def test_a_terminal_gets_progress_and_tables(tmp_path):
    import pty

    def on_terminal(*arguments):
        leader, follower = pty.openpty()
        with subprocess.Popen([*COMMAND, *arguments], stdout=follower, stderr=follower, cwd=ROOT):
            os.close(follower)
            shown = b""
            try:
                while chunk := os.read(leader, 4096):
                    shown += chunk
            except OSError:  # How Linux says that the other end has closed.
                pass
        os.close(leader)
        return shown.decode()

    assert "count/sites" in on_terminal("build", TOY / "lexicon.tsv", "-o", tmp_path / "g")
    assert "-------  -----" in on_terminal("predict", tmp_path / "g", "map")


def test_symbols_without_features_are_all_listed(cli, tmp_path):
    lexicon = tmp_path / "words.tsv"
    lexicon.write_text("input\toutput\nt a\tt a s\nɡ a\tɡ a s\nʘ a\tʘ a s\n", encoding="utf-8")
    run = cli("build", lexicon, "--features", TOY / "features.tsv", "-o", tmp_path / "g")
    assert run.exit_code == 1
    for part in ("words.tsv", "U+0261", "line 3", "U+0298", "line 4"):
        assert part in run.stderr
    assert not (tmp_path / "g").exists()


def test_the_formats_agree(cli, toy_file):
    def predicted(*options):
        return cli("predict", toy_file, "s l ɪ ŋ", "k a", *options).stdout

    tsv, as_json = rows_of(predicted()), json.loads(predicted("--format", "json"))
    assert tsv == rows_of(predicted("--format", "csv"), ",")
    assert [float(row["score"]) for row in tsv] == [row["score"] for row in as_json]
    assert (tsv[0]["attested"], as_json[0]["attested"]) == ("true", True)
    assert (tsv[-1]["output"], tsv[-1]["rule_id"], as_json[-1]["rule_id"]) == ("", "", None)


def test_a_table_aligns_diacritics_and_wide_characters(cli, toy_file):
    sql = "FROM (VALUES ('n̩a', 1.5::DOUBLE), ('語語', 10)) t(word, n)"
    assert cli("query", toy_file, sql, "--format", "table").stdout.splitlines() == [
        "word        n",
        "----  -------",
        "n̩a     1.5000",
        "語語  10.0000",
    ]


def test_csv_keeps_text_from_becoming_a_formula(cli, toy_file):
    sql = "SELECT '=ma' AS a, '-ed' AS b, '-1.5' AS c, -2 AS d, 'x,\"y' AS e"
    assert cli("query", toy_file, sql, "--format", "csv").stdout.endswith(
        '\'=ma,\'-ed,-1.5,-2,"x,""y"\n'
    )
    assert list(rows_of(cli("query", toy_file, sql).stdout)[0].values())[:2] == ["=ma", "-ed"]


def test_words_and_pairs_come_from_standard_input(cli, toy_file):
    predicted = cli("predict", toy_file, "--input", "-", "--top", 1, stdin="m a p\nt u b\n")
    assert [row["output"] for row in rows_of(predicted.stdout)] == ["m a p t", "t u b d"]
    rated = rows_of(cli("rate", toy_file, "-", stdin="input\toutput\tn\nmap\tmup\t4.50\n").stdout)
    assert [list(row.values()) for row in rated] == [["map", "mup", "4.50", "0.0", "0.0", ""]]


def test_a_warning_leaves_the_result_alone(cli, toy_file):
    run = cli("predict", toy_file, "ʘap", "--top", 1)
    assert (run.exit_code, rows_of(run.stdout)[0]["output"]) == (0, "ʘ a p t")
    assert run.stderr.startswith("Warning: ")


def test_rescore_keeps_the_options_left_out(cli, toy_copy):
    cli("rescore", toy_copy, "--alpha", 0.9)
    assert "Ran again: " in cli("rescore", toy_copy, "--beta", 3).stderr
    rows = rows_of(cli("query", toy_copy, "FROM settings WHERE name IN ('alpha', 'beta')").stdout)
    assert [row["value"] for row in rows] == ["0.9", "3.0"]


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["predict", "{g}"], 2),
        (["predict", "{g}", "map", "--top", "0"], 2),
        (["rescore", "{g}", "--alpha", "75"], 2),
        (["build", "{g}"], 2),
        (["example", "klingon"], 2),
        (["rate", "{g}", "missing.tsv"], 1),
        (["predict", "missing.duckdb", "map"], 1),
        (["query", "{g}", "SELEC 1"], 1),
        (["build", str(TOY / "lexicon.tsv"), "-o", "missing/g.duckdb"], 1),
    ],
)
def test_exit_codes(cli, toy_copy, arguments, code):
    run = cli(*(argument.replace("{g}", str(toy_copy)) for argument in arguments))
    assert (run.exit_code, run.stdout) == (code, "")
    assert "Error: " in run.stderr


def test_example_never_overwrites_a_changed_file(cli, tmp_path):
    assert [cli("example", "english", tmp_path).exit_code for _ in range(2)] == [0, 0]
    assert (tmp_path / "lexicon.tsv").read_bytes() == (EXAMPLE / "lexicon.tsv").read_bytes()
    (tmp_path / "lexicon.tsv").write_text("mine")
    assert cli("example", "english", tmp_path).exit_code == 1
    assert (tmp_path / "lexicon.tsv").read_text() == "mine"


def test_predict_imports_nothing_heavy(toy_file):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "predict", toy_file, "map"]
    log = subprocess.run(command, capture_output=True, text=True, check=True, cwd=ROOT).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "duckdb" in imported
    assert not imported & {"pandas", "numpy", "scipy", "sqlglot"}


def test_a_pipe_gets_utf_8_and_may_close_early(example_file):
    with subprocess.Popen(
        [*COMMAND, "query", example_file, "SELECT notation FROM rules"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        cwd=ROOT,
    ) as run:
        run.stdout.readline()
        assert "→" in run.stdout.readline().decode()
        run.stdout.close()
        assert run.stderr.read() == b""
