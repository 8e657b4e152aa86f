#!/usr/bin/env python3
"""Builds the plugin's zip, laid out as https://plugins.qgis.org/docs/publish asks."""

from __future__ import annotations

import argparse
import configparser
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parent / "rescueroute"
ROOT = SOURCE.parent.parent
SHIPPED = {".py", ".svg", ".txt"}


def contents() -> dict[str, Path]:
    """Maps each name below the zip's one folder to its file."""
    files = {"LICENSE": ROOT / "LICENSE"}
    for path in SOURCE.rglob("*"):
        name = path.relative_to(SOURCE)
        if path.suffix in SHIPPED and not any(part.startswith(".") for part in name.parts):
            files[name.as_posix()] = path
    return files


def build(folder: Path) -> Path:
    """Writes the zip. The same sources give the same bytes."""
    metadata = configparser.ConfigParser()
    metadata.read(SOURCE / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"rescueroute-qgis-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for name, path in sorted(contents().items()):
            entry = zipfile.ZipInfo(f"{SOURCE.name}/{name}", date_time=(1980, 1, 1, 0, 0, 0))
            entry.create_system, entry.external_attr = 3, 0o100644 << 16  # a plain Unix file
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write the zip")
    print(build(parser.parse_args().folder))
