import shutil
from importlib.util import find_spec

import pytest

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def opened(needs, page_file):
    """The page, with every request and console message that it has caused."""
    needs(find_spec("playwright"), "Playwright")
    needs(shutil.which("chromium"), "chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page, requests, messages = browser.new_page(), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: messages.append(message.text))
        page.on("pageerror", lambda error: messages.append(str(error)))
        page.goto(page_file.as_uri())
        yield page, requests, messages
        browser.close()


@pytest.fixture
def page(opened):
    page, _, messages = opened
    yield page
    assert messages == []


def visible_claims(page):
    return page.eval_on_selector_all(
        ".claim", "all => all.filter(x => x.checkVisibility()).map(x => x.id.slice(6))"
    )


def test_the_page_loads_nothing_and_logs_nothing(opened, page_file):
    _, requests, messages = opened
    assert requests == [page_file.as_uri()]
    assert messages == []


def test_every_link_leads_to_one_place_on_the_page(page):
    ids = page.eval_on_selector_all("[id]", "all => all.map(x => '#' + x.id)")
    links = page.eval_on_selector_all("a", "all => all.map(x => x.getAttribute('href'))")
    assert len(ids) == len(set(ids))
    assert set(links) <= set(ids)


def test_the_filter_shows_the_claims_of_one_verdict(page, audit):
    for verdict, count in audit.counts.items():
        page.check(f"#filter input[value={verdict}]")
        assert visible_claims(page) == [id for id in audit if audit[id].verdict == verdict]
        assert page.inner_text("#filter output") == f"{count} of {len(audit)} shown"
    page.check("#filter input[value='']")
    assert visible_claims(page) == list(audit)


def test_a_link_reveals_a_claim_that_the_filter_hides(page):
    # The second time round the address does not change.
    for _ in range(2):
        page.fill("#filter input[type=search]", "LEMMA-7.1.corr")
        assert visible_claims(page) == ["lemma-7.1.corrected"]
        page.click("#graph-theorem-2 svg a[href='#claim-theorem-2']")
        page.wait_for_selector("#claim-theorem-2")


@pytest.mark.parametrize("width", [320, 375, 1280])
def test_nothing_overflows_the_page(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_text_of_a_graph_fits_its_boxes(page):
    spilled = page.eval_on_selector_all(
        ".graph text",
        """all => all
            .filter(x => x.getBBox().width > x.parentNode.querySelector('rect').getBBox().width)
            .map(x => x.textContent)""",
    )
    assert spilled == []
