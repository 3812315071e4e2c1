"""owlreason in the place of owlready2's Java reasoners."""

from owlreason.host.collector import collector_paused

with collector_paused():  # or importing would have it walk the loaded ontologies
    from owlreason.plugin.installation import install, uninstall
    from owlreason.plugin.loading import load
    from owlreason.plugin.report import Report
    from owlreason.plugin.sync import sync_reasoner, sync_reasoner_hermit, sync_reasoner_pellet
    from owlreason.plugin.warning import IncompleteReasoningWarning, LoadWarning

__all__ = [
    "IncompleteReasoningWarning",
    "LoadWarning",
    "Report",
    "install",
    "load",
    "sync_reasoner",
    "sync_reasoner_hermit",
    "sync_reasoner_pellet",
    "uninstall",
]
