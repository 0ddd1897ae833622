"""Entities that break the syntax of ISO 10303-21, rewritten with their malformed values unset.

ifcopenshell gives up a whole file at one bad number, and after an unclosed string or bracket it misreads what follows.
"""

import re
from collections.abc import Iterator

import ifcopenshell

_DEEPEST_LIST = 5
"""IFC nests lists three deep, and a typed value adds one."""
_GAP = rb"(?:\s++|/\*.*?\*/)*+"
_ESCAPE = (
    rb"\\\\|\\X2\\(?:[0-9A-Fa-f]{4})*+\\X0\\|\\X4\\(?:[0-9A-Fa-f]{8})*+\\X0\\|\\X\\[0-9A-Fa-f]{2}"
    rb"|\\S\\[ -~]|\\P[A-I]\\|\\N\\"
)
_STRING = rb"'(?:[^'\\\x00]++|''|" + _ESCAPE + rb")*+'"
_NUMBER = rb"[-+]?\d{1,100}+(?:\.\d*+)?+(?:[Ee](?:-0*[0-2]?\d?\d|\+?0*(?:30[0-7]|[0-2]?\d?\d))(?!\d))?+"
_SIMPLE = rb"\#\d{1,18}+|[$*]|" + _NUMBER + rb"|" + _STRING + rb'|\.[A-Za-z_]\w*+\.|"[0-3][0-9A-Fa-f]*+"'


def _list_of(value: bytes) -> bytes:
    return rb"\(" + _GAP + rb"(?:(?:" + value + rb")" + _GAP + rb"(?:," + _GAP + rb"(?!\))|(?=\))))*+\)"


def _value(depth: int) -> bytes:
    """A plain value, a typed one, or a list. A type takes one value, so a decimal comma in it does not match."""
    if not depth:
        return _SIMPLE
    typed = (
        rb"(?i:IFC)\w++" + _GAP + rb"\(" + _GAP + rb"(?:" + _SIMPLE + rb"|" + _list_of(_SIMPLE) + rb")" + _GAP + rb"\)"
    )
    return _SIMPLE + rb"|" + typed + rb"|" + _list_of(_value(depth - 1))


_VALUE = _value(_DEEPEST_LIST - 1)
_SOUND_VALUE = re.compile(_VALUE, re.DOTALL)
_HEAD = rb"\#(\d{1,18})\s*=\s*(\w+)\s*"
_SOUND_ENTITY = re.compile(_GAP + _HEAD + _list_of(_VALUE) + _GAP + rb";", re.DOTALL)
_ENTITY = re.compile(_GAP + _HEAD + rb"\((.*)", re.DOTALL)
_NEXT = re.compile(rb"(?<=[;\n])\s*(?=\#\d+\s*=\s*\w+\s*\(|ENDSEC\s*;)")
_SKIPPED = re.compile(_GAP, re.DOTALL)
_TOKEN = re.compile(_STRING + rb"(?=\s*(?:[,)]|\Z))|'.*?'(?=\s*(?:[,)]|\Z))|[(),]|[^(),']++|'", re.DOTALL)
_IN_STRING = re.compile(rb"(''|" + _ESCAPE + rb")|['\\]")
_BARE_FRACTION = re.compile(rb"([-+]?)(\.\d+(?:[Ee][-+]?\d{1,2})?)")
_WHOLE = re.compile(rb"[-+]?\d+")


def repaired(content: bytes, start: int, schema: str, overfull: frozenset[int]) -> tuple[bytes, frozenset[int]]:
    """The file with every entity after `start` well formed, and the STEP ids of those that lost something by it.

    `overfull` are the entities in which the parser counted too many values, as a decimal comma causes.

    >>> repaired(b"#1=IFCCARTESIANPOINT((.5,1.));#2=IFCMATERIAL('a',7.1.,$);ENDSEC;", 0, "IFC4", frozenset())
    (b"#1=IFCCARTESIANPOINT((0.5,1.));#2=IFCMATERIAL('a',$,$);ENDSEC;", frozenset({2}))
    """
    pieces: list[bytes] = []
    damaged: set[int] = set()
    kept, at = 0, start
    while True:
        sound = _SOUND_ENTITY.match(content, at)
        if sound and int(sound[1]) not in overfull:
            at = sound.end()
            continue
        gap = _SKIPPED.match(content, at)
        at = gap.end() if gap else at
        following = None if content.startswith(b"ENDSEC", at) else _NEXT.search(content, at + 1)
        if following is None:
            return b"".join([*pieces, content[kept:]]), frozenset(damaged)
        end = sound.end() if sound else following.start()
        pieces.append(content[kept:at])
        if entity := _ENTITY.match(content, at, end):
            values, is_whole = _attributes(entity[3], _attribute_count(schema, entity[2].decode()))
            pieces.append(b"#%b=%b(%b);" % (entity[1], entity[2], b",".join(values)))
            damaged |= set() if is_whole else {int(entity[1])}
        elif number := re.match(rb"\#(\d{1,18})", content[at : at + 19]):
            damaged.add(int(number[1]))
        kept = at = end


def _attribute_count(schema: str, kind: str) -> int | None:
    try:
        return int(ifcopenshell.schema_by_name(schema).declaration_by_name(kind).attribute_count())
    except (RuntimeError, AttributeError):
        return None


def _attributes(text: bytes, count: int | None) -> tuple[list[bytes], bool]:
    """The values after an entity's opening bracket, and whether all could be kept."""
    written = list(_items(re.sub(rb"\)?\s*;?\s*\Z", b"", text, count=1)))
    is_whole = True
    while count is not None and len(written) > count:
        split = [n for n in range(len(written) - 1) if _WHOLE.fullmatch(written[n]) and written[n + 1].isdigit()]
        if not split:
            break
        written[split[0] : split[0] + 2], is_whole = [b"$"], False
    values = []
    for value in written:
        kept, is_kept = _salvaged(value, _DEEPEST_LIST)
        values.append(kept)
        is_whole &= is_kept
    lacking = (count or 0) - len(values)
    return values + [b"$"] * lacking, is_whole and lacking <= 0


def _items(text: bytes) -> Iterator[bytes]:
    """The text, split at the commas that are outside strings and brackets."""
    item: list[bytes] = []
    depth = 0
    for token in _TOKEN.findall(text):
        if token == b"," and depth <= 0:
            yield b"".join(item).strip()
            depth, item = 0, []
        else:
            depth += (token == b"(") - (token == b")")
            item.append(token)
    yield b"".join(item).strip()


def _salvaged(value: bytes, depth: int) -> tuple[bytes, bool]:
    """What can be kept of a value, and whether that is all. A list of entities keeps its sound members."""
    if _SOUND_VALUE.fullmatch(value):
        return value, True
    if fraction := _BARE_FRACTION.fullmatch(value):
        return fraction[1] + b"0" + fraction[2], True
    if len(value) > 1 and value[:1] == value[-1:] == b"'":
        return b"'%b'" % _IN_STRING.sub(lambda found: found[1] or found[0] * 2, value[1:-1].replace(b"\0", b"")), True
    kind, bracket, inside = value.partition(b"(")
    if not (bracket and inside.endswith(b")") and depth):
        return b"()" if value.startswith(b"(") else b"$", False
    members = [_salvaged(item, depth - 1) for item in _items(inside[:-1])]
    whole = b"%b(%b)" % (kind, b",".join(member for member, _ in members))
    if all(is_kept for _, is_kept in members) and _SOUND_VALUE.fullmatch(whole):
        return whole, True
    entities = [member for member, _ in members if member.startswith(b"#")]
    return b"$" if kind else b"(%b)" % b",".join(entities), False
