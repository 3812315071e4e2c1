import gc

from owlreason.host import collector
from owlreason.host.collector import collector_paused


def test_a_pause_that_begins_as_another_ends_leaves_the_collector_on(monkeypatch):
    first = collector_paused()
    first.__enter__()
    is_enabled = gc.isenabled

    def just_before_the_first_ends():
        found = is_enabled()
        first.__exit__()
        return found

    with monkeypatch.context() as patch:
        patch.setattr(collector.gc, "isenabled", just_before_the_first_ends)
        with collector_paused():
            pass
    assert gc.isenabled()


def test_a_collector_that_was_off_stays_off():
    with collector_paused():
        with collector_paused():
            pass
        assert not gc.isenabled()
    assert gc.isenabled()
