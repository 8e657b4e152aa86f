"""Short ways to define parameters. All are optional unless they have a default or say otherwise."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterNumber, QgsProcessingParameterString

from .. import compat
from ..language import SIZE_NAMES, tr

Parameter = Any  # a QgsProcessingParameterDefinition

SIZES = tuple(SIZE_NAMES)
JSON_FILES = "JSON (*.json)"


def size_names(sizes: list[str]) -> str:
    """Names each size once, from small to large."""
    return ", ".join(name for size, name in SIZE_NAMES.items() if size in sizes)


def advanced(*parameters: Parameter) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return list(parameters)


def explained(parameter: Parameter, text: str) -> Parameter:
    parameter.setHelp(text)
    return parameter


def count(name: str, label: str, default: int | None = None) -> Parameter:
    return QgsProcessingParameterNumber(name, label, compat.INTEGER, default, default is None, 0, 1_000_000)


def number(name: str, label: str, default: float | None = None) -> Parameter:
    parameter = QgsProcessingParameterNumber(name, label, compat.DOUBLE, default, default is None, 0)
    parameter.setMetadata({"widget_wrapper": {"decimals": 1}})
    return parameter


def text(name: str, label: str, default: str | None = None) -> Parameter:
    return QgsProcessingParameterString(name, label, default, optional=default is None)


def choice(name: str, label: str, options: tuple[str, ...], default: int | None = None) -> Parameter:
    return QgsProcessingParameterEnum(name, label, list(options), defaultValue=default, optional=default is None)


def size() -> Parameter:
    return choice("SIZE", tr("Vehicle size"), tuple(SIZE_NAMES.values()), 0)


def optional_size(name: str, label: str) -> Parameter:
    return choice(name, label, tuple(SIZE_NAMES.values()))


def demand(stage: str, label: str) -> list[Parameter]:
    return [count(f"{stage}_{size}".upper(), tr("{}: {} vehicles", label, name)) for size, name in SIZE_NAMES.items()]
