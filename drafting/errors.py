"""What can go wrong between a spec and its files."""

from geometry.errors import GeardraftError


class SpecError(GeardraftError):
    """A spec, table or option cannot be read, or holds a value that is not allowed."""


class DrawingError(GeardraftError):
    """A frame cannot be used, the views do not fit it, or the files cannot be written."""


class DesignRejectedError(GeardraftError):
    """The input is sound, but the design fails a check or no layout exists."""


def reason_of(error: OSError | ValueError) -> str:
    """Why a file could not be used. A path with a null character in it gives a ValueError."""
    return getattr(error, "strerror", None) or str(error)
