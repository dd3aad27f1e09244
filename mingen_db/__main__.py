from mingen_db.cli import main

main(prog_name="mingen-db")
