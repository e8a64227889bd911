"""The one error that the builder reports to its user."""


class SiteError(Exception):
    """The site cannot be built or served; the message says why in one line."""
