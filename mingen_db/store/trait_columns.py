"""Sets of traits in SQL: as integers where they fit, which is many times faster than BIT."""

from dataclasses import dataclass

from mingen_db.store.connections import Connection

_COLUMNS = """SELECT table_name, column_name FROM duckdb_columns()
    WHERE schema_name = '_store' AND data_type = 'BIT'"""


@dataclass(frozen=True)
class TraitType:
    """The narrowest type for `width` traits. The SQL needs only `&`, `=` and `bit_count` of it."""

    width: int

    @property
    def name(self) -> str:
        return "UBIGINT" if self.width <= 64 else "HUGEINT" if self.width <= 127 else "BIT"

    def write(self, traits: int) -> str:
        return f"{traits:0{self.width}b}" if self.name == "BIT" else str(traits)

    def read(self, text: str) -> int:
        return int(text, 2 if self.name == "BIT" else 10)

    def apply(self, connection: Connection) -> None:
        """Gives the type to the empty tables of a new grammar."""
        for table, column in connection.execute(_COLUMNS).fetchall():
            connection.execute(f"ALTER TABLE _store.{table} ALTER {column} TYPE {self.name}")
