"""The listeners of `owlready2.observe`, which bulk statements bypass."""

from __future__ import annotations

import sys
from typing import Any

import owlready2 as owl
from owlready2 import base

from owlreason.host.interrupts import interruptible
from owlreason.stores.owlready.tables.difference import Difference
from owlreason.stores.owlready.versions import check_observers

_MOVING_INSTANCES = (base.rdf_type, base.rdfs_subclassof, base.owl_equivalentclass)


def notify_observers(world: Any, difference: Difference) -> None:
    # `stop_observing` leaves the listeners in place, and unmarks the ontologies.
    if not any(vars(ontology).get("_observed") for ontology in list(world.ontologies.values())):
        return
    check_observers()
    changed: dict[int, dict[int, None]] = {}
    for table in ("objs", "datas"):
        for s, p, o, *_ in difference.touched(table):
            changed.setdefault(s, {})[p] = None
            prop = world._entities.get(p)
            if isinstance(prop, owl.ObjectPropertyClass) and prop._inverse_storid:
                changed.setdefault(o, {})[prop._inverse_storid] = None
    moved = any(p in predicates for predicates in changed.values() for p in _MOVING_INSTANCES)
    outdated = _outdated_lists(world) if moved else []
    with interruptible():
        for storid, predicates in changed.items():
            if (observation := world._observations.get(storid)) is not None:
                observation.call(list(predicates))
        for instances in outdated:
            instances._changed()


def _outdated_lists(world: Any) -> list[Any]:
    """The `InstancesOfClass` whose members may have changed, each made ready to be read again."""
    outdated = []
    for lists in list(sys.modules["owlready2.observe"]._INSTANCES_OF_CLASS.values()):
        for instances in list(lists):
            if instances.namespace.world is world:
                before = instances._storids
                below = instances._Class.descendants(world=world)
                instances._Class_storids = ",".join(f"'{each.storid}'" for each in below)
                instances._update()
                if before is None or set(before) != set(instances._storids):
                    outdated.append(instances)
    return outdated
