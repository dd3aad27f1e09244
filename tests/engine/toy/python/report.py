from pathlib import Path

from mingen_db.engine.pages import Page, Section
from mingen_db.results import Result


def suffixes(connection):
    return connection.execute("SELECT replacement, hits FROM rules ORDER BY hits DESC").fetchall()


def summarize(connection, name):
    return f"{name}: {len(suffixes(connection))} suffixes."


def explain(connection, question):
    answers = question.predict(question.top)
    rows = [(p.output, f"{p.hits} of {p.scope} words do so") for p in answers.predictions[0]]
    return Result(["output", "why"], rows, warnings=answers.warnings)


def page(connection, request):
    script = Path(__file__).with_name("suffixes.js")
    section = Section(script, "Suffixes", "Commonest first.", suffixes(connection))
    return Page("A toy", [section, *request.rated])
