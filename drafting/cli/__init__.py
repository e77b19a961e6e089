"""The command line: a thin front on the public functions. Each command is a module beside this one."""

import argparse
import atexit
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from drafting.cli.parser import CommandParser
from drafting.errors import DesignRejectedError
from drafting.wording import Wording
from drafting.wording.catalogue import languages
from geometry.errors import GeardraftError
from geometry.messages import Message

# Each with the arguments of an example for its help.
COMMANDS = {
    "new": "pair -o pair.toml",
    "check": "pair.toml --all",
    "draw": "pair.toml -o drawings --format dxf,pdf",
    "solve": "--ratio 5 --output-torque 400 --speed 1450 --write set.toml",
    "serve": "",
    "batch": "gears.csv -o drawings",
    "template": "frame.dxf -o frame.toml",
    "cutters": "ring.toml --relief 0.06",
    "relief-chart": "--cutter-shift 0.1 --relief 0.02 -o chart.png",
}
DONE, REJECTED, UNUSABLE, INTERRUPTED = 0, 1, 2, 130


def program() -> int:
    """`main` as a whole process. Its objects mostly live to the end, so looking for garbage among them
    as it runs, and freeing them one by one as it exits, would cost a fifth of its time."""
    gc.set_threshold(200_000)
    statuses: list[int] = []
    atexit.register(_leave, statuses)  # first, so that it runs after the libraries' handlers
    try:
        statuses.append(main())
    except Exception as error:
        if os.environ.get("GEARDRAFT_TRACEBACK"):
            raise
        print(Message("cli.error", text=Message("cli.own_fault", fault=repr(error))), file=sys.stderr)
        return UNUSABLE
    return statuses[0]


def _leave(statuses: list[int]) -> None:
    """Once `main` has returned, its files are closed, and only the terminal's output may be waiting."""
    if statuses:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            with suppress(OSError):  # its reader has gone
                stream.flush()
        os._exit(statuses[0])


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # What is piped to a file must be UTF-8 on every system; a terminal shows what it can.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    args = _parsed(arguments)
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = args.run(args)
        sys.stdout.flush()
        return status
    except GeardraftError as error:
        print(args.wording.say("cli.error", text=error.message), file=sys.stderr)
        return REJECTED if isinstance(error, DesignRejectedError) else UNUSABLE
    except KeyboardInterrupt:
        print(args.wording.say("cli.interrupted"), file=sys.stderr)
        return INTERRUPTED
    except OSError as error:
        # The reader of our output has gone, as `head` does. Windows reports that as EINVAL.
        if not isinstance(error, BrokenPipeError) and (error.errno != errno.EINVAL or error.filename):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    finally:
        signal.signal(signal.SIGTERM, previous)


def _parsed(arguments: list[str]) -> argparse.Namespace:
    language, words = _language(arguments)
    wording, (first, *rest) = Wording(language), words or ["help"]
    if first == "help" and rest:
        first, arguments = rest[0], [rest[0], "--help"]
    if first not in COMMANDS:
        return argparse.Namespace(run=import_module("drafting.cli.welcome").run, word=first, wording=wording)
    # Only the chosen command's module is loaded, so that none waits for another's libraries.
    module, parser = (
        import_module(f"drafting.cli.{first.replace('-', '_')}"),
        CommandParser(first, COMMANDS[first], wording),
    )
    module.add_arguments(parser)
    parser.add_argument("--language", type=str.lower, choices=languages(), help=", ".join(languages()))
    parser.set_defaults(run=module.run, language=language, wording=wording)
    arguments.remove(first)
    return parser.parsed(arguments)


def _language(arguments: list[str]) -> tuple[str, list[str]]:
    """It is needed first, to word what is wrong with the other arguments. Those are returned with it."""
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("--language", type=str.lower, nargs="?")
    known, others = parser.parse_known_args(arguments)
    return known.language if known.language in languages() else "en", others
