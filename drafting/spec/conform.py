"""Bringing loose input into the schema's form, with a message for the first thing that is wrong."""

import difflib
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any

from msgspec import inspect

from drafting.errors import SpecError
from drafting.spec import values
from drafting.spec.schema import InvoluteSpec

_READERS: dict[type, Callable[[object], Any]] = {
    inspect.FloatType: values.as_number,
    inspect.IntType: values.as_whole_number,
    inspect.BoolType: values.as_flag,
    inspect.StrType: values.as_text,
    inspect.DateType: values.as_date,
}
_LONGEST_FREE_TEXT = 200
_TOP_KEYS = (*InvoluteSpec.__struct_fields__, "planets", "center_distance", "ratio")


@cache
def schema_of(table: type) -> inspect.StructType:
    info = inspect.type_info(table)
    assert isinstance(info, inspect.StructType)
    return info


def unwrapped(info: inspect.Type) -> tuple[inspect.Type, str, str]:
    """A key's own type, without "or None", with its help and its unit."""
    if isinstance(info, inspect.UnionType):
        return unwrapped(next(member for member in info.types if not isinstance(member, inspect.NoneType)))
    if isinstance(info, inspect.Metadata):
        return (
            info.type,
            (info.extra_json_schema or {}).get("description", ""),
            (info.extra or {}).get("unit", ""),
        )
    return info, "", ""


def allowed(info: inspect.Type) -> str:
    """What a key takes, in words."""
    kind, _, unit = unwrapped(info)
    match kind:
        case inspect.FloatType() | inspect.IntType():
            noun = "a number" if isinstance(kind, inspect.FloatType) else "a whole number"
            start = f"from {kind.ge:g}" if kind.ge is not None else f"above {kind.gt:g}, up"
            return f"{noun} {start} to {kind.le:g} {unit}".strip().replace(" °", "°")
        case inspect.LiteralType():
            return " or ".join(f'"{choice}"' for choice in kind.values)
        case inspect.BoolType():
            return "true or false"
        case inspect.DateType():
            return "a date such as 2026-12-20"
        case inspect.StrType():
            return f"text of up to {kind.max_length or _LONGEST_FREE_TEXT} characters"
        case inspect.VarTupleType():
            return f"one value or a list of up to {kind.max_length}"
        case inspect.DictType():
            return f"a table of up to {kind.max_length} named values"
        case inspect.StructType():
            return f"a table with the keys {', '.join(field.name for field in kind.fields)}"
    return "another value"


def conform(value: object, info: inspect.Type, path: str = "") -> Any:
    """`value` with its keys and values in the form that the schema converts strictly."""
    kind = unwrapped(info)[0]
    try:
        if isinstance(kind, inspect.StructType):
            return _table(_mapping(value), kind, path)
        if isinstance(kind, inspect.DictType):
            named = _within(_mapping(value), kind.max_length)
            return {
                values.as_text(name): conform(item, kind.value_type, f"{path}.{name}")
                for name, item in named.items()
            }
        if isinstance(kind, inspect.VarTupleType):
            return [conform(item, kind.item_type, path) for item in _within(_items(value), kind.max_length)]
        return _leaf(value, kind)
    except ValueError as error:
        raise SpecError(path or "spec", f"{shown(value)} {error}", f"Use {allowed(info)}.") from None


def shown(value: object) -> str:
    if isinstance(value, Mapping | list):
        return "this table" if isinstance(value, Mapping) else "this list"
    if isinstance(value, int) and abs(value) > 1e30:
        return "this number"
    text = repr(value) if isinstance(value, str) else str(value).lower()
    return text if len(text) <= 40 else f"{text[:37]}..."


def suggestion(word: str, choices: Iterable[str]) -> str:
    near = difflib.get_close_matches(word[:60], list(choices), n=1, cutoff=0.6)
    return f"Did you mean {near[0]}?" if near else ""


def _mapping(value: object) -> Mapping[Any, object]:
    if not isinstance(value, Mapping):
        raise ValueError("is not a table")
    return value


def _items(value: object) -> list[object]:
    if isinstance(value, str):
        return [item for item in values.folded(value).replace(";", ",").replace("+", ",").split(",") if item]
    return list(value) if isinstance(value, list | tuple) else [value]


def _within(items: Any, longest: int | None) -> Any:
    if longest and len(items) > longest:
        raise ValueError(f"has {len(items)} entries")
    return items


def _leaf(value: object, kind: inspect.Type) -> object:
    if isinstance(kind, inspect.LiteralType):
        word = values.folded(values.as_text(value))
        for choice in kind.values:
            if str(choice).lower() == word:
                return choice
        raise ValueError("is not one of the choices")
    read = _READERS[type(kind)](value)
    if isinstance(kind, inspect.StrType) and len(read) > (kind.max_length or _LONGEST_FREE_TEXT):
        raise ValueError(f"has {len(read)} characters")
    if isinstance(kind, inspect.FloatType | inspect.IntType):
        too_small = (kind.ge is not None and read < kind.ge) or (kind.gt is not None and read <= kind.gt)
        if too_small or (kind.le is not None and read > kind.le):
            raise ValueError("is outside the limits")
    return read


def _table(given: Mapping[Any, object], schema: inspect.StructType, path: str) -> dict[str, Any]:
    prefix, fields = f"{path}." if path else "", {field.name: field for field in schema.fields}
    table: dict[str, Any] = {}
    for written, value in given.items():
        name = values.as_name(str(written))
        if name not in fields:
            raise SpecError(f"{prefix}{str(written)[:60]}", "unknown key", _near_key(name, schema))
        if name in table:
            raise SpecError(prefix + name, "it is given twice, in different spellings", "Keep one.")
        if value is not None:
            table[name] = conform(value, fields[name].type, prefix + name)
    for name, field in fields.items():
        if field.required and name not in table:
            raise SpecError(prefix + name, "it is missing", f"Give {allowed(field.type)}.")
    return table


def _near_key(name: str, schema: inspect.StructType) -> str:
    names = [field.name for field in schema.fields]
    tables = [
        f"[{field.name}]"
        for field in schema.fields
        if any(inner.name == name for inner in getattr(unwrapped(field.type)[0], "fields", ()))
    ]
    if tables:
        return f"It belongs under {' or '.join(tables)}."
    if name in _TOP_KEYS and "kind" in names:
        return f"This kind does not take it. Its keys are {', '.join(names)}."
    if name in _TOP_KEYS:
        return "It belongs at the top of the spec, above the first [table], if this kind takes it."
    return suggestion(name, names) or f"The keys here are {', '.join(names)}."


def defaults_taken(
    given: Mapping[str, Any], schema: inspect.StructType, prefix: str = ""
) -> dict[str, object]:
    """The schema's own defaults for keys that were left out, by dotted key."""
    taken: dict[str, object] = {}
    for field in schema.fields:
        kind = unwrapped(field.type)[0]
        if isinstance(kind, inspect.StructType):
            if field.name in given or field.default is not None:
                taken |= defaults_taken(given.get(field.name, {}), kind, f"{prefix}{field.name}.")
        elif field.name not in given and not field.required and field.default not in (None, "", ()):
            taken[prefix + field.name] = field.default
    return taken
