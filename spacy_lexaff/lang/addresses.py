"""Web addresses, e-mail addresses and file names, which look alike in every language."""

import re

DOMAINS = (
    "com|org|net|edu|gov|info|biz|io|dev|app|ai|co|tv|fm|eu|fr|be|ch|ca|lu|mc|uk|us|it|nl|pt|ru|jp"
    "|cn|br|sn|dz|tn|bzh|paris|xyz|tech|shop|blog|online|int|ly|gg|example|test|local"
)
# Also words, so after a full stop that lacks its space they need more evidence.
WORD_DOMAINS = "de|es|me|se|la|ma|ci|au|il|ne|ni|si|re|in|at|to|no"
EXTENSIONS = (
    "pdf|docx?|xlsx?|pptx?|od[tspg]|rtf|txt|md|tex|[ct]sv|jsonl?|xml|ya?ml|toml|ini|cfg|conf|log"
    "|html?|css|[jt]sx?|php|py|ipynb|rb|rs|java|jar|cpp|sh|bat|sql|db|exe|dll|msi|apk|dmg|deb|iso"
    "|bin|zip|rar|7z|tar|t?gz|bz2|xz|jpe?g|png|gif|svg|webp|bmp|tiff?|heic|psd|ico|mp[34]|m4a|wav"
    "|ogg|flac|avi|mov|mkv|webm|srt|epub|eml|ics|bak|tmp|conllu"
)
_LAST = r"[^\s<>\"«».,;:!?)\]'’”…\x00-\x1f]"
_INSIDE = r"[^\s<>\"«»\x00-\x1f]*"
_REST = rf"(?:{_INSIDE}\(\w*\)(?=[.,;:!?)]*$)|{_INSIDE}{_LAST})"
_NAME = r"\w[\w-]{0,62}"
_END = r"(?![\w@]|[-.]\w)"
URL = rf"(?:(?:https?|ftp|file)://|www\.){_REST}"
EMAIL = rf"\w[\w.+-]{{0,63}}@{_NAME}(?:\.{_NAME}){{1,8}}"
DOMAIN = (
    rf"(?:(?:{_NAME}\.){{1,8}}(?-i:{DOMAINS}|{DOMAINS.upper()})"
    rf"|(?:{_NAME}\.){{2,8}}(?-i:{WORD_DOMAINS})|{_NAME}\.(?-i:{WORD_DOMAINS})(?=/))"
    rf"{_END}(?::\d+)?(?:/(?:{_REST})?)?"
)
# An extension that is not listed counts after a name that no sentence would end on.
FILE = (
    rf"(?:[A-Z]:\\|~?/|\.\.?/)?(?:{_NAME}[/\\]){{0,12}}"
    rf"(?:(?:{_NAME}\.){{1,8}}(?-i:{EXTENSIONS}|{EXTENSIONS.upper()})"
    rf"|[^\W_]{{1,40}}_[\w-]{{1,60}}\.(?-i:[a-z][a-z0-9]{{0,4}})){_END}"
)
# The look-aheads spare ordinary words these long patterns.
ANY_ADDRESS = rf"(?=[^.@]{{0,400}}[.@]\w|\w+://)(?:{URL}|{EMAIL}|{DOMAIN}|{FILE})"
HANDLE = r"(?<!\w)(?:@\w+|#\w*[^\W\d]\w*)"
_WEB = re.compile(f"(?i){URL}|{DOMAIN}")
_ANY = re.compile(f"(?i){URL}|{EMAIL}|{DOMAIN}|{FILE}|{HANDLE}")


def like_url(text: str) -> bool:
    return "." in text and bool(_WEB.fullmatch(text))


def is_address(text: str) -> bool:
    """Whether a token is any of these, whose spelling must be left alone."""
    return not text.isalpha() and bool(_ANY.fullmatch(text))
