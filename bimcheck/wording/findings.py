"""Notices as findings, and provenances as bases, in words."""

from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

from bimcheck.common.messages import Argument, Message, Notice, Severity
from bimcheck.model.provenance import Provenance
from bimcheck.results import Basis
from bimcheck.results.basis import Finding, Plain
from bimcheck.wording.templates import filled, templates, words


def basis_of(provenance: Provenance) -> Basis:
    """With its note in words."""
    return Basis(provenance.source, words(provenance.note))


def finding_of(notice: Notice) -> Finding:
    """With its message and its remedy. An argument that is a message becomes its words."""
    arguments = dict(notice.arguments)
    if notice.stored:
        message, remedy = notice.stored
    else:
        template = templates("findings")[notice.code]
        message, remedy = filled(template["message"], arguments), template["remedy"]
    plain = {name: _plain(value) for name, value in arguments.items()}
    return Finding(notice.code, notice.severity, message, remedy, notice.ids, plain)


def findings_of(notices: Iterable[Notice]) -> tuple[Finding, ...]:
    """The gravest first. Those that read alike are one finding, with all their ids and the arguments of the first."""
    ids: dict[Finding, set[str]] = {}
    worded: dict[object, Finding] = {}
    for notice in notices:
        if (key := (notice.code, notice.severity, notice.arguments, notice.stored)) not in worded:
            worded[key] = finding_of(replace(notice, ids=()))
        ids.setdefault(worded[key], set()).update(notice.ids)
    order = sorted(ids, key=lambda one: (get_args(Severity).index(one.severity), one.code, one.message))
    return tuple(replace(finding, ids=tuple(sorted(ids[finding]))) for finding in order)


def _plain(value: Argument) -> Plain:
    if isinstance(value, tuple):
        return tuple(str(_plain(item)) for item in value)
    return words(value) if isinstance(value, Message) else value
