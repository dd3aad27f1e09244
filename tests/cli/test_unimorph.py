import pytest

from tests.helpers import rows_of


@pytest.mark.parametrize("split", ["train", "dev"])
@pytest.mark.parametrize("language", ["english", "german", "arabic"])
def test_shared_task_files_build_and_predict_with_no_option(cli, shared, tmp_path, language, split):
    folder, grammar = shared / "sigmorphon2022", tmp_path / "g.duckdb"
    assert cli("build", folder / f"{language}.{split}", "-o", grammar).exit_code == 0
    test_file = folder / f"{language}.{'dev' if split == 'train' else 'train'}"
    gold = [line.split("\t") for line in test_file.read_text(encoding="utf-8").splitlines()]
    best = rows_of(cli("predict", grammar, "--input", test_file, "--top", 1).stdout)
    assert [row["mapping"] for row in best] == [tag for _, _, tag in gold]
    right = [row["output"] == form for row, (_, form, _) in zip(best, gold, strict=True)]
    assert sum(right) > 0.2 * len(gold)


@pytest.mark.slow
def test_a_segmentation_file_serves_every_command(cli, tmp_path):
    path, grammar = tmp_path / "words.segmentations", tmp_path / "g.duckdb"
    path.write_text(
        "".join(
            f"{stem}\t{stem}{suffix}\t{tag}\t{stem}|{suffix}\n"
            for stem in ("lak", "sop", "mut", "rin")
            for suffix, tag in (("ed", "V|PST"), ("s", "V|PRS;3;SG"))
        )
    )
    cli("build", path, "-o", grammar, "--features", "none", "--drop-tag", "PRS")
    predicted = rows_of(cli("predict", grammar, "bak", "--mapping", "V;PST").stdout)
    assert [(row["mapping"], row["output"]) for row in predicted] == [("V|PST", "baked")]
    assert len(rows_of(cli("query", grammar, "FROM mappings").stdout)) == 1
    crossval = cli("crossval", path, "--leave-one-out", "--features", "none")
    assert rows_of(crossval.stdout) == [{"accuracy": "1.0", "correct": "8", "tested": "8"}]
    bases = rows_of(cli("bases", path, "-o", tmp_path / "b.duckdb").stdout)
    assert {row["base"] for row in bases} == {"V|PST", "V|PRS;3;SG"}


def test_named_columns_let_rows_run_on(cli, tmp_path):
    path, grammar = tmp_path / "words.tsv", tmp_path / "g.duckdb"
    path.write_text("lak\tlaki\nsop\tsopi\tsee\tbelow\nmut\tmuti\n")
    assert cli("build", path, "-o", grammar).exit_code == 1
    named = ["--input-column", "1", "--output-column", "2"]
    assert cli("build", path, "-o", grammar, *named).exit_code == 0
    assert rows_of(cli("evaluate", grammar, path, *named).stdout)[0]["value"] == "1.0"
    assert len(rows_of(cli("predict", grammar, "--input", path, *named[:2]).stdout)) == 3
