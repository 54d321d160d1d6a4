import lxml.html

from gtf_ref.render.html import render_html
from tests.graphs import APPENDIX_A
from tests.render.samples import AWKWARD, awkward_case, graph_and_answers


def parsed(case, title="title", summary="summary"):
    return lxml.html.fromstring(render_html(*graph_and_answers(case), title, summary).encode())


def texts(element, selector):
    return [each.text_content() for each in element.xpath(selector)]


def test_each_answer_has_its_heading_root_keywords_and_weights():
    _, second = parsed(APPENDIX_A).iter("figure")
    assert texts(second, "figcaption") == ["2. height 12.5, weight 23.5"]
    assert texts(second, ".//g[@class='node root']") == ["r"]
    assert sorted(texts(second, ".//g[@class='node keyword']")) == ["k1", "k2"]
    assert texts(second, ".//g[@class='node']") == ["b", "d", "c", "a"]
    assert sorted(texts(second, ".//g[@class='edge']")) == ["1", "1", "1", "1", "10", "2.5"]


def test_awkward_labels_and_titles_stay_text():
    page = parsed(awkward_case(), "</title><script>\ud800", "<b>\x1b")
    assert sorted(texts(page, "//text[@class='name']")) == sorted(AWKWARD.values())
    assert texts(page, "//title | //h1") == ["</title><script>\\ud800"] * 2
    assert texts(page, "//header/p")[0].startswith("<b>\\x1b")
    assert not page.xpath("//script | //b | //i | //comment()")


def test_a_deep_answer_needs_no_recursion(deep_answer):
    assert render_html(*deep_answer, "", "").count('class="box"') == 10_003
