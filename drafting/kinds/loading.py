"""From a file or a mapping to a validated spec."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import msgspec

from drafting.decoding import read_text
from drafting.errors import SpecError
from drafting.kinds import kind_module, known_kind
from drafting.spec.conform import conform, schema_of
from drafting.spec.schema import LARGEST_SPEC_BYTES, BaseSpec
from drafting.spec.toml_text import parse_toml
from drafting.spec.values import as_name, as_scale

SpecSource: TypeAlias = "str | os.PathLike[str] | Mapping[str, Any]"


@dataclass(frozen=True)
class Spec:
    values: BaseSpec
    given: dict[str, Any]  # only what the user wrote, in the schema's spelling
    folder: Path = Path()  # what a template's path is relative to

    @property
    def template(self) -> Path | None:
        name = self.values.drawing.template
        return self.folder / name if name else None


def load_spec(source: SpecSource) -> Spec:
    if isinstance(source, Mapping):
        return parse_spec(source)
    path = Path(source)
    return parse_spec(parse_toml(read_text(path, "spec", LARGEST_SPEC_BYTES), path.name), path.parent)


def parse_spec(data: Mapping[str, Any], folder: Path = Path()) -> Spec:
    kind = known_kind(next((value for key, value in data.items() if as_name(str(key)) == "kind"), None))
    schema = kind_module(kind).SCHEMA
    given = conform(data, schema_of(schema)) | {"kind": kind}
    values = msgspec.convert(given, schema)
    if values.drawing.scale:
        try:
            as_scale(values.drawing.scale)
        except ValueError:
            cause = f"{values.drawing.scale!r} is not a scale from 1:10000 to 1000:1"
            raise SpecError("drawing.scale", cause, 'Write it as "1:2" or "5:1".') from None
    return Spec(values, given, folder)
