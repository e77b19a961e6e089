"""Which frame files, with which mappings, a template path stands for."""

from pathlib import Path

from drafting.errors import DrawingError
from drafting.paper.own_frames.frame_file import FIELD, MAX_FILE_BYTES
from drafting.paper.own_frames.mapping import FrameMapping, as_mapping, read_table

MAX_FRAME_FILES = 30
MAX_FOLDER_BYTES = 3 * MAX_FILE_BYTES


def template_files(template: Path) -> list[tuple[Path, FrameMapping]]:
    try:
        if template.is_dir():
            return _in_folder(template)
        if not template.is_file():
            raise DrawingError(FIELD, f"there is no file or folder {template}", "Check the path.")
        if template.suffix.lower() == ".toml":
            mapping = as_mapping(template, read_table(template))
            return [(_frame_of(template, mapping), mapping)]
        return [(template, _mapping_at(template.with_suffix(".toml")) or FrameMapping())]
    except OSError as error:
        raise DrawingError(FIELD, f"cannot read {template}: {error.strerror}", "Check the path.") from error


def _in_folder(folder: Path) -> list[tuple[Path, FrameMapping]]:
    files = sorted(
        path for path in folder.iterdir() if path.is_file() and not path.name.startswith((".", "~"))
    )
    frames = [path for path in files if path.suffix.lower() == ".dxf"]
    if len(frames) > MAX_FRAME_FILES or sum(path.stat().st_size for path in frames) > MAX_FOLDER_BYTES:
        limit = f"{MAX_FRAME_FILES} frames or {MAX_FOLDER_BYTES // 1_000_000} MB"
        raise DrawingError(
            FIELD, f"{folder} holds more than the limit of {limit}", "Keep one frame for each size."
        )
    by_stem = {path.stem: path for path in frames}
    mapped = [
        (by_stem.get(path.stem) or _frame_of(path, mapping), mapping)
        for path in files
        if path.suffix.lower() == ".toml" and (mapping := _mapping_at(path))
    ]
    claimed = {frame for frame, _ in mapped}
    found = mapped + [(frame, FrameMapping()) for frame in frames if frame not in claimed]
    if not found:
        raise DrawingError(
            FIELD, f"{folder} holds no DXF file", "Save each frame there as DXF; DWG cannot be read."
        )
    return found


def _mapping_at(path: Path) -> FrameMapping | None:
    """Nothing if there is no such file, or if it is a spec that happens to lie beside the frame."""
    if not path.is_file():
        return None
    table = read_table(path)
    return None if "kind" in table else as_mapping(path, table)


def _frame_of(path: Path, mapping: FrameMapping) -> Path:
    if mapping.frame is None:
        candidates = [path.with_suffix(".dxf"), path.with_suffix(".DXF")]
    else:
        named = Path(mapping.frame)
        # A frame that was copied to another place together with its mapping is found there.
        candidates = [path.parent / named.name, named] if named.is_absolute() else [path.parent / named]
    for candidate in candidates:
        if candidate.is_file():
            return candidate
    remedy = 'Give its path from the mapping file\'s folder: frame = "a3.dxf".'
    raise DrawingError(f"{path.name}: frame", f"there is no file {candidates[0]}", remedy)
