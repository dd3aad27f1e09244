import pandas as pd
import pytest

import mingen_db
from tests.browser import CHROMIUM, chromium
from tests.helpers import PROBLEM, build_pairs, records
from tests.models.induction import toys
from tests.paradigms import NOUNS

pytest.importorskip("playwright")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on PATH")


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def visit(browser):
    """Opens a file offline. The test fails if the page logs an error or asks for anything else."""
    page = browser.new_page(offline=True)
    page.set_default_timeout(20_000)
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda r: r.is_navigation_request() or faults.append(r.url))

    def go(path):
        page.goto(path.as_uri())
        return page

    yield go
    page.close()
    assert faults == []


@pytest.fixture(scope="module")
def english(example_file, tmp_path_factory):
    ratings = pd.DataFrame({"input": "splɪŋ", "output": ["splɪŋd", "splʌŋ"], "rating": [4, 5]})
    with mingen_db.open(example_file) as grammar:
        yield grammar, grammar.report(tmp_path_factory.mktemp("page") / "en.html", ratings=ratings)


def listed(page):
    return page.locator("#rules .row").evaluate_all("rows => rows.map(row => +row.dataset.rule)")


def kept(grammar, where="true", order="true"):
    rules = f"FROM rules WHERE NOT is_pruned AND {where}"
    return list(grammar.query(f"{rules} ORDER BY {order}, score DESC, scope DESC, rule_id").rule_id)


def test_sorting_searching_and_paging(visit, english):
    grammar, path = english
    page = visit(path)
    assert listed(page) == kept(grammar, order="score DESC")[:25]
    for order in ("scope DESC", "scope"):
        page.get_by_role("button", name="Scope").click()
        assert listed(page) == kept(grammar, order=order)[:25]
    page.fill("[type=search]", "ɪ->ʌ")
    page.get_by_role("button", name="Show more").click()
    assert listed(page) == kept(grammar, "change = 'ɪ → ʌ'", "scope")
    page.fill("[type=search]", "wɛnt")
    assert listed(page) != []
    page.fill("[type=search]", "(.*")
    assert page.inner_text("[role=status]") == "0 rules"


def test_a_change_leads_to_its_rules_and_a_rule_to_its_words(visit, english):
    grammar, path = english
    page = visit(path)
    assert page.locator("#changes .row").first.locator(".number").first.inner_text() == "2,042"
    page.click("#changes [data-change='ɪ → ʌ']")
    rule = listed(page)[10]
    assert rule == kept(grammar, "change = 'ɪ → ʌ'", "score DESC")[10]
    page.locator(f"[data-rule='{rule}'] button").press("Enter")
    words = grammar.query("FROM rule_lexemes(?)", [rule])
    for kind, own in (("support", words[words.is_hit]), ("exceptions", words[~words.is_hit])):
        expected = [" → ".join(pair) for pair in records(own[["input", "output"]])]
        assert page.locator(f".{kind} li").all_inner_texts() == expected != []
    page.click(f"[data-rule='{rule}']")
    assert page.locator(".details").count() == 0


def test_the_plots(visit, english):
    grammar, path = english
    page = visit(path)
    low, high = (point.bounding_box() for point in page.locator("#ratings circle").all())
    assert (low["y"] > high["y"], low["x"] > high["x"]) == (True, True)
    page.locator("#islands circle.island").first.dispatch_event("click")
    assert listed(page) == kept(grammar, order="score DESC")[:1]
    page.click(".chip")
    page.get_by_label("Islands only").check()
    assert page.locator("#rules .row .island").count() == 25
    assert page.inner_text(".legend .island").split()[1] in page.inner_text("[role=status]")


def test_a_phone_needs_no_sideways_scrolling(visit, english):
    page = visit(english[1])
    page.set_viewport_size({"width": 340, "height": 700})
    page.locator("#rules .row").first.click()
    page.click("summary")
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_text_stays_text_in_every_mapping(visit, tmp_path):
    markup = "</script><b>&amp;$title<!--"
    rows = [(stem, stem + markup, "<i>plural") for stem in ("tat", "kat", "<u>at")]
    rows += [(stem, stem + "u", "dual") for stem in ("tat", "kat")]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping"])
    ratings = lexicon.assign(rating=range(5))
    with mingen_db.build(lexicon, features="none") as grammar:
        page = visit(grammar.report(tmp_path / "page.html", title=markup, ratings=ratings))
    assert page.title() == page.inner_text("h1") == markup
    page.locator("#rules .row").first.click()
    assert f"<u>at → <u>at{markup}" in page.locator(".support li").all_inner_texts()
    assert page.locator("main b, h1 b, i, u").count() == 0
    page.select_option("select", label="dual")
    assert page.locator("#changes .row button").all_inner_texts() == ["∅ → u"]
    assert page.locator("#rules .rule").all_inner_texts() == ["∅ → u / X at _ ⋉"]


def test_repairs_and_a_grammar_with_no_kept_rule(visit, tmp_path):
    with build_pairs([("tat", "tata")]) as grammar:
        assert visit(grammar.report(tmp_path / "a.html")).inner_text("[role=status]") == "0 rules"
    (tmp_path / "illicit.txt").write_text("kd\n")
    pairs = [("ban", "band"), ("tal", "tald"), ("tak", "takt"), ("mik", "mikt")]
    with build_pairs(pairs, model="albright-hayes", illicit=tmp_path / "illicit.txt") as grammar:
        page = visit(grammar.report(tmp_path / "b.html"))
    assert page.locator("#repairs td").all_inner_texts() == ["kd → kt", "2"]


def test_german_draws_only_what_is_in_view(visit, sigmorphon, shared, tmp_path):
    with sigmorphon("german") as grammar:
        ratings = shared / "sigmorphon2021" / "german" / "wugs.tsv"
        page = visit(grammar.report(tmp_path / "german.html", ratings=ratings))
    assert page.inner_text("[role=status]") == "25 of 3,186 rules"
    assert "r = 0.756" in page.inner_text("#ratings")


def test_the_heat_map_shows_each_pair_from_row_to_column(visit, tmp_path):
    with mingen_db.bases(NOUNS.rename(columns={"acc": "<b>acc"}), features="none") as grammar:
        page = visit(grammar.report(tmp_path / "nouns.html"))
        pairs = grammar.query("FROM cell_pairs")
        cells = list(grammar.query("FROM bases").base)
        rules = kept(grammar, "mapping_id = 4", "score DESC")
    assert page.locator(".heat tbody th").all_inner_texts() == cells
    for metric in ("margin", "entropy", "accuracy"):
        page.select_option("#paradigm select", label=metric)
        figures = pairs.pivot(index="source", columns="target", values=metric).loc[cells, cells]
        shown = page.locator(".heat td:not(:last-child)").all_inner_texts()
        assert shown == [f"{value:.2f}".replace("nan", "") for value in figures.values.flat]
    page.locator(".heat .shown").first.click()
    assert page.inner_text("#paradigm .readout").startswith("gen → <b>acc: 10 lexemes")
    assert listed(page) == rules
    assert page.inner_text("#classes [role=status]") == "4 inflection classes"
    page.fill("#classes [type=search]", "rob")
    assert page.locator("#classes tbody td").all_inner_texts() == [
        *("4", "2", "mub-, rob-", "nom: bis → p, <b>acc: is → um")
    ]


def test_the_heat_map_of_many_cells_names_the_pair_under_the_pointer(visit, tmp_path):
    table = pd.DataFrame({f"c{n}": [f"{s}{'a' * n}" for s in "ptk"] for n in range(1, 26)})
    with mingen_db.bases(table, features="none") as grammar:
        page = visit(grammar.report(tmp_path / "many.html"))
        cells = list(grammar.query("FROM bases").base)
    side = page.locator(".heat canvas").bounding_box()["width"] / 25
    page.hover(".heat canvas", position={"x": 7.5 * side, "y": 2.5 * side})
    assert page.inner_text("#paradigm .readout").startswith(f"{cells[2]} → {cells[7]}: 3 lexemes")


def test_a_table_with_gaps_shows_each_cells_coverage(visit, tmp_path):
    table = NOUNS.assign(acc=NOUNS.acc[:4])
    with mingen_db.bases(table, features="none") as grammar:
        page = visit(grammar.report(tmp_path / "gaps.html"))
        ranking = grammar.query("FROM bases")
    assert page.locator(".heat thead th").all_inner_texts()[-2:] == ["Coverage", "Weighed mean"]
    for place, column in (2, ranking.coverage), (1, ranking.margin):
        shown = page.locator(f".heat td:nth-last-child({place})").all_inner_texts()
        assert shown == [f"{value:.2f}" for value in column]


def test_an_induced_grammar_shows_its_rules_and_parses(visit, tmp_path):
    (tmp_path / "features.tsv").write_text(toys.FEATURES, encoding="utf-8")
    (tmp_path / "<b>.txt").write_text(toys.GRAMMAR, encoding="utf-8")
    options = {"features": tmp_path / "features.tsv", "grammar": tmp_path / "<b>.txt"}
    with mingen_db.induce(toys.WORDS, **options) as grammar:
        page = visit(grammar.report(tmp_path / "induced.html"))
    assert "The grammar in <b>.txt" in page.inner_text("header")
    assert page.inner_text("#induced li") == "[-syll] → [-voice] / [-voice] _"
    assert "1,870" in page.inner_text("#induced")
    page.check("#induced [type=checkbox]")
    page.fill("#induced [type=search]", "dip")
    assert page.locator("#parses tr").all_inner_texts() == [
        "dipta\tdip + da\t5",
        "dippi\tdip + bi\t5",
        "dipsu\tdip + zu\t5",
    ]


def test_a_solved_table_shows_the_rules_that_changed_each_form(visit, tmp_path):
    mine = tmp_path / "mine.txt"
    mine.write_text(
        (PROBLEM / "solution.txt").read_text("utf-8").replace(": lub", ": lup"), "utf-8"
    )
    table = pd.read_csv(PROBLEM / "paradigms.tsv", sep="\t").rename(columns={"singular": "<b>"})
    with mingen_db.induce(table, paradigms=True, grammar=mine) as grammar:
        page = visit(grammar.report(tmp_path / "solved.html"))
    assert page.locator("#solution th").nth(2).inner_text().split() == ["<b>", "∅"]
    page.select_option("#solution select", "With an exception")
    assert page.locator("#paradigms tr").count() == 1
    assert page.locator(".exception").last.inner_text().split("\n") == [
        "luba",
        "the rules give lupa",
    ]
    page.select_option("#solution select", "Changed by rule 2")
    page.fill("#solution [type=search]", "tamba")
    shown = page.inner_text("#paradigms").split()
    assert shown == ["fire", "/tanb/", "tanip1,3", "tambik1,2", "tamba2", "antanip1,3"]


@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
def test_a_comparison_has_a_plot_for_each_model_with_its_misses_numbered(visit, tmp_path):
    stems = ["mol", "sal", "pil", "tun", "pen", "man"]
    lexicon = pd.DataFrame({"input": stems, "output": map(str.__add__, stems, "iiiuuu")})
    wugs = ["<b>tal", "pon", "mul", "lin", "sen", "nol"]
    made_up = pd.DataFrame({"input": wugs, "n_output": [1, 2, 9, 4, 3, 8], "n_rival": 5})
    made_up = made_up.assign(output=made_up.input + "i", rival=made_up.input + "u", set=[*"aaabbb"])
    options = {"models": "analogical,wilson-li", "features": "none", "group_column": "set"}
    mingen_db.compare(lexicon, made_up, tmp_path / "models.html", literal=True, **options)
    page = visit(tmp_path / "models.html")
    assert page.locator("#fit table").count() == 3
    assert page.locator("#misses h3").all_inner_texts() == ["analogical", "wilson-li"]
    assert page.locator("#misses li").first.inner_text().startswith("<b>tal → <b>tali / <b>talu")
    page.set_viewport_size({"width": 500, "height": 800})
    page.wait_for_function("() => document.querySelector('svg').viewBox.baseVal.width > 400")
    assert page.locator("#misses .miss").count() == page.locator("#misses li").count() == 10
