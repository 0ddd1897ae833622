"""The codes of the findings, which are stable.

Each module has its words in the file of that name in `wording/english/findings/`.
A message holds for any number of ids.
"""

from bimcheck.common.codes.constructions import *
from bimcheck.common.codes.enclosure import *
from bimcheck.common.codes.files import *
from bimcheck.common.codes.gbxml import *
from bimcheck.common.codes.project import *
from bimcheck.common.codes.site import *
from bimcheck.common.codes.sound import *
from bimcheck.common.codes.spaces import *
from bimcheck.common.codes.surfaces import *
from bimcheck.common.codes.uses import *
from bimcheck.common.messages import Code

SETTLED = frozenset(one.code for one in list(globals().values()) if isinstance(one, Code) and one.settled)
