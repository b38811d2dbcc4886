import spacy_lexaff


def test_the_page_keeps_text_as_text(nlp):
    page = spacy_lexaff.render(nlp("Il écrit <script>alert(1)</script> & {x} à Marie."), nbest=3)
    assert page.count("<script>") == 1 and "&lt;script&gt;" in page
    assert page.count("<figure") == 3 and "arc differs" in page
    assert "src=" not in page and page._repr_html_().startswith("<iframe srcdoc")
