"""The name under which the pause of the collector is imported outside the layers of files."""

from owlreason.host.collector import collector_paused

__all__ = ["collector_paused"]
