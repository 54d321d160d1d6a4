from inspect import signature

import pytest

from gtf_invariants import Observer
from gtf_invariants.events import EVENTS, broadcast, events_heard_by


@pytest.mark.parametrize("event", EVENTS)
def test_a_broadcast_passes_each_event_to_its_listeners_in_order(event):
    heard, first = [], Observer()
    setattr(first, event, lambda *arguments: heard.append(("first", arguments)))
    last = type("Last", (Observer,), {event: lambda _, *each: heard.append(("last", each))})()
    arguments = tuple(signature(getattr(Observer(), event)).parameters)
    getattr(broadcast([first, Observer(), last]), event)(*arguments)
    assert heard == [("first", arguments), ("last", arguments)]
    assert events_heard_by(type(last)) == [event]
