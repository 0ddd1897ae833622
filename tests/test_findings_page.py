from bimcheck.wording.templates import templates
from tests.findings_page import PAGE, codes, page


def test_the_page_lists_the_codes_as_they_are():
    assert PAGE.read_text(encoding="utf-8") == page(), "Run: python -m tests.findings_page"


def test_each_code_has_one_meaning_and_a_remedy():
    names = [code.code for code in codes()]
    assert "room-not-built" in names
    assert len(set(names)) == len(names)
    assert set(names) == {code for code, text in templates("findings").items() if text["message"] and text["remedy"]}
