"""Finds a layer's fields by the column names and aliases that the server gives."""

from __future__ import annotations

import re
import unicodedata

_SHAPEFILE_NAME_LENGTH = 10
# Splits "Population (2020)" into a name and a remark in brackets.
_REMARK = re.compile(r"(.+?)[(\[（【].*[)\]）】]")


def spells(field: str, name: str) -> bool:
    """Tells whether a field has this name, apart from case, accents, spaces, punctuation and a remark in brackets."""
    remark = _REMARK.fullmatch(field.strip())
    return _key(name) in (_key(field), _key(remark[1] if remark else field))


def find(fields: list[str], names: list[str]) -> str | None:
    """Returns the field with the earliest of the names."""
    return next((field for name in names for field in fields if spells(uncut(field, names), name)), None)


def uncut(field: str, names: list[str]) -> str:
    """Returns the whole name of a field that a shapefile cut short. Any other field keeps its name."""
    if len(field) != _SHAPEFILE_NAME_LENGTH:
        return field
    return next((name for name in names if name.startswith(field.lower())), field)


def _key(heading: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", heading).lower() if c.isalnum() or c == "%")
