"""The HTML report in a real browser. Needs Debian's chromium and chromium-driver."""

import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from insep.api.diff import DiffResult
from support.reports import MARKUP, change, difference, subject, witness


@pytest.fixture(scope="module")
def browser():
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    assert program and driver, "install chromium and chromium-driver"
    options = webdriver.ChromeOptions()
    options.binary_location = program
    # CI runs as root, where the sandbox cannot start. No name resolves, so nothing is contacted.
    for argument in ["--headless", "--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND"]:
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as started:
        yield started


@pytest.fixture
def show(browser, tmp_path):
    def open_page(about, found):
        path = tmp_path / "diff.html"
        path.write_text(DiffResult(about, [found]).to_html(), encoding="utf-8")
        browser.get(path.as_uri())
        return lambda selector: browser.find_elements(By.CSS_SELECTOR, selector)

    yield open_page
    assert browser.get_log("browser") == []


def test_labels_stay_text(browser, show):
    about = subject(labels={"A": MARKUP, "B": "<b>bold</b>"}, left_title=MARKUP)
    select = show(about, difference([change("A", "A", "B")]))
    assert browser.title == "insep diff: breaking changes"
    assert select("img, main b, a") == []
    for place in ["header dl", "#gate", ".change summary"]:
        assert "</script><img src=x" in select(place)[0].text
    select(".change summary")[0].click()
    WebDriverWait(browser, 30).until(lambda _: select("svg"))
    assert [text.text for text in select("svg .class")] == ["'<b>bold</b>'"]


def test_witness_is_drawn_when_its_term_is_opened(browser, show):
    shown = witness("r x y, B y, C y, s z x, t y y, r y z", {"x": "a"})
    select = show(
        subject(), difference([change("A", "A", "B"), change("Z", "A", "B", witnesses=(shown,))])
    )
    assert select("svg") == []
    select(".change summary")[1].click()
    WebDriverWait(browser, 30).until(lambda _: select("svg"))
    second = ".change:nth-child(2) svg"
    assert [text.text for text in select(f"{second} .name")] == ["?x = ex:a", "?y", "?z"]
    assert [text.text[3:] for text in select(f"{second} .role")] == ["r", "s", "t", "r"]
    frame = select(second)[0].rect
    for part in select(f"{second} *"):
        for start, size in [("x", "width"), ("y", "height")]:
            assert 0 <= part.rect[start] - frame[start] <= frame[size] - part.rect[size]


def test_ten_thousand_changes_are_paged_and_searchable(browser, show):
    lost = [change(f"C{number}", "C0", "Top") for number in range(8_000)]
    gained = [change(f"G{number}", f"G{number}", "Top") for number in range(2_000)]
    about = subject("SubClassOf(:A :Needles)", labels={"C7777": "Silver Needle"})
    select = show(about, difference(lost, gained, removed_unattributed=about.left.axioms))
    (matches,) = select("#matches")
    assert matches.text == "10,000 direct changes and 0 indirect in 2,001 edits"
    assert browser.execute_script("return document.querySelectorAll('*').length") < 1_000
    select(".finding .more")[0].click()
    assert len(select(".finding.lost .change")) == 105
    select("#search")[0].send_keys("NEEDLE")
    assert matches.text == "1 direct change and 0 indirect in 1 edit"
    assert select(".change summary")[0].text.startswith("'Silver Needle' (ex:C7777)")
    assert [item.text for item in select(".aside .item")] == ["- ex:A SubClassOf ex:Needles"]
    Select(select("#direction")[0]).select_by_value("gained")
    assert matches.text == "0 direct changes and 0 indirect in 0 edits"


def test_indirect_changes_are_folded_until_a_search_finds_them(show):
    changes = [change("A", "A", "B"), change("Far", "A", "B", direct=False)]
    select = show(subject(), difference(changes))
    assert [each.text for each in select(".indirect")] == ["1 more differs only on other data"]
    select("#search")[0].send_keys("far")
    assert select(".indirect .change")[0].text.startswith("ex:Far")
