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
