"""Lives, times, signs and articles are written one way."""

import pytest

from simulator.io.wording import duration, life_text, percent_change, significant, with_article


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (life_text(55_981), "56000 h"),
        (life_text(0.01234), "0.0123 h"),
        (life_text(1.47e8), "> 100 years"),
        (life_text(2015.3, "Mrev"), "2020 Mrev"),
        (life_text(None), "-"),
        (duration(45), "45 s"),
        (duration(3600), "60 min"),
        (duration(1e6), "277.8 h"),
        (percent_change(-0.004), "0 %"),
        (percent_change(-0.006), "-1 %"),
        (significant(-0.0), "0"),
        (significant(999.6), "1000"),
    ],
)
def test_numbers(text, expected):
    assert text == expected


@pytest.mark.parametrize(
    "words",
    ["an angular-contact", "a tapered", "an aluminium", "a universal", "an NU208", "a QJ208", "a 6208", "an 81208"],
)
def test_the_article_goes_by_the_sound(words):
    assert with_article(words.partition(" ")[2]) == words
