"""The one exception family."""


class GeardraftError(Exception):
    """Input that cannot be used: the field at fault, the cause and a remedy."""

    def __init__(self, field: str, cause: str, remedy: str = "") -> None:
        super().__init__(field, cause, remedy)
        self.field = field
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        message = f"{self.field}: {self.cause}" if self.field else self.cause
        return f"{message.rstrip('.')}. {self.remedy}".rstrip()


class GeometryError(GeardraftError):
    """The values describe no gear or mesh at all, so that nothing is left to check."""
