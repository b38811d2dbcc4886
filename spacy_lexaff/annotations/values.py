"""The ISO value of a time, and the number and the currency of an amount. They need an extra."""

import datetime
import re
from functools import lru_cache
from typing import Any

from spacy.tokens import Span

from ..lang import conventions_for
from ..propositions.tense import FUTURE

Date = datetime.date | str
# How much of an ISO date a time gives, by the period that dateparser finds.
LENGTHS = {"year": 4, "month": 7, "day": 10, "time": 16}
YEAR = re.compile(r"\d{4}")
DECADE = re.compile(r"\d+0s")
AMBIGUOUS_NUMBER = re.compile(r"\d{1,3}[.,]\d{3}")
PIECE = re.compile(r"\d[\d.,\s]*\d|\d|[^\W\d_]+\$?|[^\w\s]")


def check_extra() -> None:
    """Refuse to go on without the libraries that read dates and numbers."""
    try:
        import dateparser  # noqa: F401
        import price_parser  # noqa: F401
        import text_to_num  # noqa: F401
    except ImportError as error:
        raise ValueError(
            f"The values of times and amounts need the extra: pip install '.[events]' ({error})."
        ) from None


def read_date(date: Date) -> datetime.date:
    """Read a document's date, which is a date or starts like "2024-05-31"."""
    try:
        return datetime.date.fromisoformat(str(date).strip()[:10])
    except ValueError:
        raise ValueError(f"The date {date!r} is not written like 2024-05-31.") from None


@lru_cache(maxsize=64)
def _parser(lang: str, today: datetime.date, looks_ahead: bool) -> Any:
    from dateparser.date import DateDataParser

    # A day's name in the past can mean today, and one in the future cannot.
    moment = datetime.datetime.combine(today, datetime.time(12))
    settings = {
        "RELATIVE_BASE": moment,
        "PREFER_DATES_FROM": "future" if looks_ahead else "past",
        "RETURN_TIME_AS_PERIOD": True,
        "PARSERS": ["relative-time", "absolute-time"],
    }
    return DateDataParser(languages=[lang], settings=settings)


def _in_figures(text: str, lang: str) -> str:
    from text_to_num import alpha2digit

    try:
        return alpha2digit(text, lang, threshold=0)
    except ValueError:  # a language that it does not know
        return text


def time_value(span: Span, date: Date, tense: str | None) -> str | None:
    """Write a time as far as the text gives it: "2024", "2024-05", "2024-05-31" or "2024-W22".

    A time without a year lies before the document's `date`, unless its clause is in the future.
    An hour alone, or anything that is not understood, gives None.
    """
    check_extra()
    today, lists = read_date(date), conventions_for(span.doc.lang_).clause_words
    if YEAR.fullmatch(span.text):
        return span.text
    words = [token.lower_ for token in span]
    is_named = any(word in lists.dates and word not in lists.hours for word in words)
    sides = [lists.last_or_next[word] for word in words if word in lists.last_or_next]
    text = span.text
    if is_named:
        has_article = span[0].is_stop and words[0] not in lists.dates and words[0].isalpha()
        dropped = lists.parts_of_day | lists.last_or_next.keys()
        text = "".join(t.text_with_ws for t in span[int(has_article) :] if t.lower_ not in dropped)
    looks_ahead = sides[0] > 0 if sides else tense == FUTURE
    lang = span.doc.lang_
    found = _parser(lang, today, looks_ahead).get_date_data(_in_figures(text, lang))
    if found.date_obj is None or any(map(DECADE.fullmatch, words)):
        return None
    moment, period = found.date_obj, found.period
    is_weekday = len(text.split()) == 1 and abs((today - moment.date()).days) == 7
    if is_weekday and is_named and not sides and not looks_ahead:
        moment = datetime.datetime.combine(today, datetime.time())
    is_relative = bool(sides) or any(word in lists.ago or word in lists.this for word in words)
    if not is_named and not is_relative and not any(map(YEAR.search, words)):
        return None  # "6:45", or the "30 days" of a deadline
    if period == "week":
        return moment.strftime("%G-W%V")
    return moment.isoformat()[: LENGTHS[period]]


def amount_value(span: Span) -> tuple[float | None, str | None]:
    """Give an amount's number, and its currency's ISO code or "%". Either is None if unsure."""
    check_extra()
    from price_parser import Price

    lists = conventions_for(span.doc.lang_).clause_words
    text = span.text.lower()
    if not any(map(str.isdigit, text)):
        text = _in_figures(text, span.doc.lang_)
    pieces = PIECE.findall(text)
    names = [*pieces, *map(" ".join, zip(pieces, pieces[1:]))]
    code = next((lists.currency_codes[name] for name in names if name in lists.currency_codes), "?")
    figures = next((piece for piece in pieces if piece[0].isdigit()), "")
    mark = lists.decimal_mark if AMBIGUOUS_NUMBER.fullmatch(figures) else None
    number = Price.fromstring(figures, decimal_separator=mark).amount
    if number is not None:
        number = number.scaleb(sum(lists.scales.get(piece, 0) for piece in pieces))
    return None if number is None else float(number), None if code == "?" else code
