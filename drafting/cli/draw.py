"""geardraft draw SPEC"""

import argparse
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import drafting
from drafting.cli.choices import chosen_lines
from drafting.cli.findings import print_faults, verdict
from drafting.cli.overlap import done_while_importing
from drafting.cli.printing import tell
from drafting.cli.remarks import assumed_lines, note_lines
from drafting.kinds.result import Result
from geometry.messages import Message

if TYPE_CHECKING:
    from drafting.export.draw import Drawn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("spec", metavar="SPEC")
    parser.add_argument("-o", "--output", metavar="DIR", default="out")
    parser.add_argument("--format", default="dxf")
    parser.add_argument("--template", metavar="FRAME")
    parser.add_argument("--force", action="store_true")
    parser.add_argument("--all", action="store_true")


def run(args: argparse.Namespace) -> int:
    result = drafting.check(args.spec, language=args.language)
    if not (result.passed or args.force):
        tell(args.wording, verdict(result))
        print_faults(result, args.wording)
        tell(args.wording, Message("cli.nothing_written"))
        return 1
    drawn = _drawn(result, args)
    print(*drawn.paths, sep="\n", flush=True)
    tell(
        args.wording, *chosen_lines(result, everything=args.all), *assumed_lines(result, everything=args.all)
    )
    tell(args.wording, *note_lines(result), *(Message("cli.note", text=note) for note in drawn.notes))
    if result.cut.kerf:
        with result.spec.in_its_units():
            tell(args.wording, Message("cli.note", text=Message("note.has_kerf", kerf=result.cut.kerf)))
    print_faults(result, args.wording)
    tell(args.wording, *(Message("cli.warning", text=warning) for warning in drawn.warnings))
    written = Message("overview.written", count=len(drawn.paths), folder=args.output)
    tell(args.wording, Message("error.whole", sentences=[verdict(result, len(drawn.warnings)), written]))
    return 0 if result.passed else 1


def _drawn(result: Result, args: argparse.Namespace) -> "Drawn":
    # Both are imported here, so that --help does not wait for shapely and ezdxf.
    from drafting.export.pages import ready_pages

    template, pages = Path(args.template) if args.template else None, None
    # A user's frame needs ezdxf first. Other formats and whole machines take too long to notice the gain.
    if args.format == "dxf" and not (template or result.spec.template or result.design.assembly.order):
        pages = done_while_importing("ezdxf", partial(ready_pages, result, None))
    from drafting.export.draw import draw_into

    return draw_into(Path(args.output), result, [args.format], template, force=args.force, pages=pages)
