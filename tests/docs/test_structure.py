"""The manual's links lead somewhere, and its map of the code matches the folders."""

import re
from urllib.parse import urlsplit

import pytest
from markdown_it import MarkdownIt

from support.commands import ROOT
from support.manual import PAGES, README


def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    """The file and the anchor of each link or image that stays in the repository."""
    for token in tokens(page):
        for child in token.children or []:
            address = child.attrs.get("href") or child.attrs.get("src")
            if address and not (url := urlsplit(address)).scheme:
                yield (page.parent / url.path).resolve() if url.path else page, url.fragment


def anchors(page):
    found = tokens(page)
    titles = [found[i + 1].content for i, token in enumerate(found) if token.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    for target, anchor in links(page):
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    assert set(PAGES) - {target for target, _ in links(README)} == {README}


@pytest.mark.parametrize(
    ("parent", "mark"),
    [
        ("reasoner/insep_reasoner", "__init__.py"),
        ("bridge/insep", "__init__.py"),
        ("java-shim", "pom.xml"),
    ],
)
def test_the_map_matches_the_folders(parent, mark):
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    section = text.split(f"## `{parent}`")[1].split("\n## ")[0]
    listed = re.findall(r"^\| `(\w+)` \|", section, re.MULTILINE)
    assert sorted(listed) == sorted(path.parent.name for path in (ROOT / parent).glob(f"*/{mark}"))
