"""A program written against the first release. It prints what it may rely on: names, codes, verdicts and figures."""

import dataclasses
import inspect
import pickle
from pathlib import Path

import click

import bimcheck
from bimcheck import InputError, Results, acoustics
from bimcheck.cli import main

here = Path(__file__).parent
results = bimcheck.check(model=str(here / "building.xml"), project=here / "tolerant.toml")
print("whole", isinstance(results, Results), pickle.loads(pickle.dumps(results)) == results, hash(results) is not None)
print("plain", sorted(dataclasses.asdict(results)["building"]))
for space in results.spaces:
    print("room", space.name, space.use, space.dwelling, space.status, space.facade_status, space.pairs_status)
    for plane in space.facade.planes:
        print("plane", plane.name, f"{plane.d_atr:.3f}", plane.required, plane.verdict, plane.parts[0].basis.source)
    if fix := space.facade.fix:
        print("fix", [(one.kind, one.needed, one.products[:1]) for one in fix.changes], f"{fix.margin:.3f}")
for pair in results.pairs:
    print("pair", pair.status, f"{pair.margin:.3f}", pair.rests_on_assumptions, pair.fix and f"{pair.fix.margin:.3f}")
    print("limits", [(one.sound, one.quantity, one.figures) for one in pair.limits])
for dwelling in results.dwellings:
    for one in dwelling.requirements:
        print("limit", dwelling.name, one.code, one.name, one.value and round(one.value, 3), one.limit, one.verdict)
    for one in dwelling.fixes.improvements:
        print("measure", one.measure, [(shift.name, shift.unit, round(shift.after)) for shift in one.shifts[:2]])
for level in results.services:
    print("service", level.quantity, level.value, level.limit, level.verdict)
for finding in results.findings:
    print("finding", finding.code, finding.severity, finding.ids)
for assumption in results.assumptions:
    print("assumed", assumption.topic, assumption.setting)
print("rated", acoustics.rate_airborne([23, 22, 30, 36, 37]).rw, acoustics.rate_impact([65, 65, 60, 55, 50]).lnw)
try:
    bimcheck.check(here / "missing.ifc")
except InputError:
    print("refused")


def interface():
    for module in (bimcheck, acoustics):
        for name in module.__all__:
            thing = getattr(module, name)
            print("name", name)
            if dataclasses.is_dataclass(thing):
                for place, field in enumerate(dataclasses.fields(thing)):
                    print("field", name, place, field.name)
                for member in (one for one in dir(thing) if isinstance(getattr(thing, one), property)):
                    print("property", name, member)
            elif inspect.isfunction(thing):
                for place, parameter in enumerate(inspect.signature(thing).parameters):
                    print("argument", name, place, parameter)

    def flags(command, path):
        for parameter in command.params:
            for flag in (*parameter.opts, *parameter.secondary_opts):
                print("flag", *path, flag)
                for choice in getattr(parameter.type, "choices", ()):
                    print("choice", *path, flag, choice)
        if isinstance(command, click.Group):
            for name in command.list_commands(None):
                flags(command.get_command(None, name), (*path, name))

    flags(main, ())


interface()
