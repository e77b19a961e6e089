"""What was found in a frame, written as a mapping file with comments."""

import json
import re
from collections.abc import Iterator
from typing import Any

import msgspec

from drafting.paper.field_names import CAPTIONS
from drafting.paper.lettering import plain
from drafting.paper.own_frames.mapping import Position, Replacement
from drafting.paper.own_frames.reading import OwnFrame
from drafting.paper.own_frames.suggestions import fixed_texts, suggest
from drafting.paper.slots import slot_fields

_MAIN_FIELDS = [field for field in CAPTIONS if field not in ("SUBTITLE", "GENERAL_TOLERANCE", "PROJECTION")]
_MOST_TEXTS_LISTED = 150


def mapping_text(frames: list[OwnFrame]) -> str:
    """`frames` are those of one file. Entries of a mapping that is in use already are kept."""
    frame = frames[0]
    suggestions = suggest(frame)
    layouts = list(dict.fromkeys(other.layout for other in frames))
    sections = (
        _summary(frame, frames, suggestions),
        _settings(frame, name_layout=len(layouts) > 1 and bool(suggestions)),
        _tags(frame),
        _entries(frame, suggestions),
        _texts(frame),
    )
    return "\n\n".join(text for section in sections if (text := "\n".join(section).strip())) + "\n"


def _summary(
    frame: OwnFrame, frames: list[OwnFrame], suggestions: list[Position | Replacement]
) -> Iterator[str]:
    name = frame.path.name
    yield _comment(
        f"Mapping for {name}. Save it beside the frame as {frame.path.stem}.toml, or pass it as --template."
    )
    yield _comment("Coordinates and heights are those of the frame file, as your CAD program shows them.")
    yield "#"
    if frame.artwork.border:
        sizes = ", ".join(other.artwork.paper.name for other in frames)
        yield _comment(f"Found: a title block without a border. It gets a plain one, on {sizes}.")
    else:
        for other in frames:
            paper = other.artwork.paper
            yield _comment(
                f"Found: {paper.name}, {paper.width:g} x {paper.height:g} mm, in layout {other.layout}."
            )
    fields = slot_fields(frame.artwork.slots)
    for slot in frame.artwork.slots:
        for field in (fields[name] for name in slot.names if name in fields):
            place = f"attribute {slot.tag}" if slot.tag else f"text {slot.pattern}"
            yield _comment(f"  {field.lower():<18} {place}, {slot.room.width:.0f} mm wide")
    guessed = [suggestion.field for suggestion in suggestions]
    if guessed:
        yield _comment(f"Placed only by this file, from the captions: {', '.join(guessed)}")
    missing = [field.lower() for field in _MAIN_FIELDS if field not in fields.values()]
    if missing := [field for field in missing if field not in guessed]:
        yield _comment(f"No place for: {', '.join(missing)}")
    yield from map(_comment, frame.artwork.warnings)


def _settings(frame: OwnFrame, name_layout: bool) -> Iterator[str]:
    paper, mapping = frame.artwork.paper, frame.mapping
    yield f"frame = {_value(frame.path.as_posix())}"
    yield _comment("What was measured. Take away a line's # to correct it.")
    found: dict[str, tuple[Any, str]] = {
        "layout": (frame.layout, ""),
        "encoding": (None, ""),
        "paper": ((paper.width, paper.height), "mm"),
        "units_per_mm": (paper.units_per_mm, "1 in mm, 0.03937 in inches, 5 when drawn five times its size"),
        "corner": ((paper.corner.real, paper.corner.imag), "the paper's lower left"),
        "area": (paper.to_file(frame.area), "left, bottom, right, top"),
        "keep_clear": ([paper.to_file(box) for box in frame.reserved], ""),
    }
    for key, (value, remark) in found.items():
        given = frame.layout if key == "layout" and name_layout else getattr(mapping, key)
        measured = value is not None and not (
            frame.artwork.border and key in ("corner", "area", "keep_clear")
        )
        if given is not None or measured:
            line = f"{key} = {_value(given)}" if given is not None else f"# {key} = {_value(value)}"
            yield f"{line}  # {remark}" if remark else line


def _tags(frame: OwnFrame) -> Iterator[str]:
    fields = slot_fields(frame.artwork.slots)
    unknown = {
        slot.tag: slot.label.text
        for slot in frame.artwork.slots
        if slot.names == [slot.tag] and slot.tag not in fields and slot.tag not in frame.mapping.tags
    }
    if unknown or frame.mapping.tags:
        yield "[tags]"
        yield from (f"{_key(tag)} = {_value(field)}" for tag, field in frame.mapping.tags.items())
    if unknown:
        yield _comment(
            "Other attributes keep their text, unless the spec has a field of that name or you name one:"
        )
        for tag, text in unknown.items():
            yield f'# {_key(tag)} = "title"' + (f"  # now {_value(text)}" if text else "")


def _entries(frame: OwnFrame, suggestions: list[Position | Replacement]) -> Iterator[str]:
    for entry in (*frame.mapping.replace, *frame.mapping.place, *suggestions):
        yield "\n[[replace]]" if isinstance(entry, Replacement) else "\n[[place]]"
        yield from (f"{key} = {_value(value)}" for key, value in msgspec.to_builtins(entry).items())
    yield ""
    yield _comment('To put a field where the frame has sample text ("" as the field erases the text):')
    yield '#   [[replace]]\n#   text = "Sample title"\n#   field = "title"'
    yield "#   near = [300, 30]  # if it occurs twice"
    yield _comment("To put a field in an empty cell:")
    yield '#   [[place]]\n#   field = "number"\n#   at = [300, 15]'


def _texts(frame: OwnFrame) -> Iterator[str]:
    # Zone letters and numbers would crowd out the rest.
    texts = [label for label in fixed_texts(frame) if not re.fullmatch(r"[A-Z]|\d\d?", label.text.strip())]
    if texts:
        yield _comment("The frame's fixed texts, which every sheet will show:")
    for label in texts[:_MOST_TEXTS_LISTED]:
        yield f"#   {_value((label.anchor.real, label.anchor.imag)):<24} {_value(label.text.strip())}"


def _comment(text: str) -> str:
    return f"# {plain(text)}"


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)


def _value(value: Any) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
    if isinstance(value, int | float):
        return f"{round(value, 3 if abs(value) >= 1 else 7) + 0.0:.12g}"
    return f"[{', '.join(map(_value, value))}]"
