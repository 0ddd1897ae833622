"""How our entities are marked as ours, named and taken out again."""

import hashlib

import ifcopenshell
import ifcopenshell.guid
from ifcopenshell import entity_instance

from bimcheck.readers.ifc.ours import APPLICATION, is_ours
from bimcheck.version import VERSION


def global_id(*key: str) -> str:
    """The same id on every run, so that revisions of a model compare cleanly."""
    digest = hashlib.blake2b("/".join(key).encode(errors="backslashreplace"), digest_size=16).hexdigest()
    return str(ifcopenshell.guid.compress(digest))


def owner_history(model: ifcopenshell.file) -> entity_instance:
    """One history for all our entities. Its date is zero, because a clock would make every output differ."""
    if earlier := _our_histories(model):  # it is still in use, and an application may be declared only once
        return earlier[0]
    organisation = model.create_entity("IfcOrganization", Name=APPLICATION)
    person = model.create_entity("IfcPerson", FamilyName=APPLICATION)
    return model.create_entity(
        "IfcOwnerHistory",
        OwningUser=model.create_entity("IfcPersonAndOrganization", person, organisation),
        OwningApplication=model.create_entity("IfcApplication", organisation, VERSION, APPLICATION, APPLICATION),
        ChangeAction="NOCHANGE",
        CreationDate=0,
    )


def remove_unused_histories(model: ifcopenshell.file) -> None:
    """Of ours only."""
    for history in _our_histories(model):
        remove_if_unused(model, history)


def remove_if_unused(model: ifcopenshell.file, entity: entity_instance, sparing: tuple[str, ...] = ()) -> None:
    """Remove an entity that nothing refers to, and likewise those that it refers to; none of the kinds `sparing`."""
    if model.get_total_inverses(entity) or any(map(entity.is_a, sparing)):
        return
    values = [each for value in entity for each in (value if isinstance(value, tuple) else (value,))]
    parts = {value.id(): value for value in values if isinstance(value, entity_instance)}
    model.remove(entity)
    for part in parts.values():
        remove_if_unused(model, part, sparing)


def _our_histories(model: ifcopenshell.file) -> list[entity_instance]:
    return [history for history in model.by_type("IfcOwnerHistory") if is_ours(history)]
