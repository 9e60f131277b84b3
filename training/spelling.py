"""From text to the symbols that the head emits. LineSymbols in Akin.Spotting does the same."""

import unicodedata

VARIANTS = str.maketrans({"\u0364": "\u0308", "ꝛ": "r", "’": "'", "⸗": "-", "¬": "-", "\u00ad": "-"})

# Transcribers' signs for what is struck out, unreadable or raised. They do not stand on the page.
EDITORIAL = "⟦⟧[]<>{}"


def symbols(text: str) -> str:
    """Decomposed, with single spaces, and from left to right as on the page. Lines here have one direction."""
    plain = " ".join(unicodedata.normalize("NFKD", text.translate(VARIANTS).replace("^", "")).split())
    if not any(unicodedata.bidirectional(symbol) in ("R", "AL") for symbol in plain):
        return plain
    clusters: list[str] = []
    for symbol in plain:
        if clusters and unicodedata.category(symbol).startswith("M"):
            clusters[-1] += symbol
        else:
            clusters.append(symbol)
    return "".join(reversed(clusters))


def count_letters(text: str) -> int:
    """Letters, signs and spaces, without the marks above and below them."""
    return sum(not unicodedata.category(symbol).startswith("M") for symbol in symbols(text))


def is_literal(text: str) -> bool:
    """Whether the text is just what the page shows."""
    return bool(text.strip()) and not any(sign in text for sign in EDITORIAL) and "..." not in text
