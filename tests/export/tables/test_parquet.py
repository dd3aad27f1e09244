import duckdb

VIEWS = "SELECT view_name FROM duckdb_views() WHERE NOT internal AND schema_name = 'main'"


def test_each_view_becomes_a_file_with_the_same_rows_and_types(cli, toy, toy_file, tmp_path):
    folder = tmp_path / "it's here"
    assert cli("export", toy_file, "--to", "parquet", "-o", folder).exit_code == 0
    views = sorted(toy.query(VIEWS).view_name)
    assert sorted(file.stem for file in folder.iterdir()) == views
    for view in views:
        written = duckdb.read_parquet(str(folder / f"{view}.parquet"))
        assert written.df().to_csv() == toy.query(f"FROM {view}").to_csv()
        assert list(map(str, written.types)) == list(toy.query(f"DESCRIBE {view}").column_type)


def test_nothing_is_replaced_without_force_and_other_files_stay(cli, toy_file, tmp_path):
    (tmp_path / "rules.parquet").write_text("old")
    (tmp_path / "notes.txt").write_text("mine")
    refused = cli("export", toy_file, "--to", "parquet", "-o", tmp_path)
    assert refused.exit_code == 1 and "--force" in refused.stderr
    assert sorted(file.read_text() for file in tmp_path.iterdir()) == ["mine", "old"]
    assert cli("export", toy_file, "--to", "parquet", "-o", tmp_path, "--force").exit_code == 0
    assert (tmp_path / "rules.parquet").read_bytes().startswith(b"PAR1")
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_file_is_not_taken_for_the_folder(cli, toy_file, tmp_path):
    (tmp_path / "file").write_text("mine")
    refused = cli("export", toy_file, "--to", "parquet", "-o", tmp_path / "file", "--force")
    assert refused.exit_code == 1 and "Name a folder" in refused.stderr
