"""What can go wrong in a way that the user can mend."""

from .language import tr

SETTINGS_MENU = tr("Plugins > RescueRoute > Settings")


class Failure(Exception):
    """Its text is a whole message for the user, and is shown without a traceback."""


class Refusal(Failure):
    """The server's answer to bad input. It may name a part of the request, such as depots[2].location."""


class NotFound(Failure):
    """The server has nothing at the URL."""


class Cancelled(Failure):
    def __init__(self) -> None:
        super().__init__(tr("Cancelled."))
