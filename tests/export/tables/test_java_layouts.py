import pytest

import mingen_db
from tests.helpers import build_pairs


def cells(path):
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


def without_placeholder(row):
    return [cell.replace(", ~", "") for cell in row]


def test_a_sum_file_equals_the_java_learners_but_for_its_numbering(shared, tmp_path):
    theirs = cells(shared / "as-saved" / "two_columns.sum")
    (tmp_path / "wugs.txt").write_text("blacx\nfradv\ngricx\n")
    with mingen_db.build(shared / "as-saved" / "two_columns.in", alpha=0.9) as grammar:
        ours = cells(grammar.export("sum", tmp_path / "x.sum", input=tmp_path / "wugs.txt"))

    def comparable(rows):
        return sorted(
            [row[0], *row[2:21], *(f"{float(c):.3f}" for c in row[21:22]), *row[22:]]
            for row in rows[1:]
        )

    assert ours[0] == theirs[0]
    assert ["2", "0", "fradv", "->"] in ours
    assert comparable(ours) == comparable(theirs)


def test_celex_sum_has_the_java_learners_rows(celex, shared, tmp_path):
    def rules(path):
        return {tuple(without_placeholder([row[0], *row[2:21], *row[22:]])) for row in cells(path)}

    ours = rules(celex.export("sum", tmp_path / "x.sum"))
    theirs = rules(shared / "albright-hayes" / "celex.sum")
    assert len(ours & theirs) > 0.9 * len(ours)


def test_rules_have_the_java_learners_columns(celex, shared, tmp_path):
    header, *theirs = cells(shared / "albright-hayes" / "celex_first_rows.rules")
    ours = cells(celex.export("rules", tmp_path / "x.rules"))
    assert ours[0] == header
    # The two programs round t differently, so the confidence is left out.
    written = {(*row[1:13], *row[14:]) for row in ours}
    assert {(*row[1:13], *row[14:]) for row in map(without_placeholder, theirs)} <= written


def test_layouts_of_a_grammar_without_positions(tmp_path):
    (tmp_path / "wugs.txt").write_text("tab\n")
    with build_pairs(
        [("bat", "abat"), ("tot", "atot"), ("bab", "bob"), ("tabt", "tobt")]
    ) as grammar:
        rows = cells(grammar.export("sum", tmp_path / "x", input=tmp_path / "wugs.txt"))
    assert [(row[4], row[9]) for row in rows[1:]] == [("atab", "/a/1"), ("tob", "a/o/2")]


def test_export_guards(cli, toy_file, tmp_path):
    target = tmp_path / "x.rules"
    arguments = ("export", toy_file, "--to", "rules", "-o", target)
    assert [cli(*arguments, *more).exit_code for more in ([], [], ["--force"])] == [0, 1, 0]
    assert "does not apply" in cli(*arguments, "--force", "--input", "words.txt").stderr
    assert "no test forms" in cli("export", toy_file, "--to", "sum", "-o", tmp_path / "s").stderr
    with mingen_db.open(toy_file) as grammar, pytest.raises(mingen_db.UsageError, match="itself"):
        grammar.export("rules", toy_file, force=True)
