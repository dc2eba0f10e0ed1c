from grader.exercises import feedback_html
from grader.messages import Message


def test_quoted_labels_and_symbols_are_typeset_and_typed_text_is_not():
    quoted = Message("mistakes.quoted", label={"en": "Along X_1"}, typeset={"en": "Along `X_1`"})
    first = Message("mistakes.follows_from", answers=[quoted], count=1, percent=50)
    second = Message("mistakes.quantity_lost", symbol="δ_11")
    typed = "<b>`Y_2`\ue000"
    both = Message("exercises.two_sentences", first=first, second=second)
    html = feedback_html(Message("exercises.two_sentences", first=both, second=typed), "en")
    assert html.count("<msub>") == 2 and "X_1" not in html
    assert html.endswith("&lt;b&gt;`Y_2`\ue000")
