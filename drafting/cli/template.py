"""geardraft template: what was found in a frame, as a mapping file to edit."""

import argparse
import sys
from pathlib import Path

from drafting.errors import DrawingError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "frame", type=Path, metavar="FRAME.dxf", help="your frame, or a mapping file to check"
    )


def run(args: argparse.Namespace) -> int:
    # Imported here, so that --help does not wait for ezdxf.
    from drafting.paper.own_frames.findings import mapping_text
    from drafting.paper.own_frames.reading import read_own_frames

    if args.frame.is_dir():
        raise DrawingError(str(args.frame), "this is a folder", "Name one of the frames in it.")
    text = mapping_text(read_own_frames(args.frame))
    # TOML is UTF-8, whatever the console's code page.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
    return 0
