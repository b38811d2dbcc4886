"""List the verbs whose subject, and never their object, is the subject of their infinitive.

    python projects/french/control.py DICOVALENCE > spacy_lexaff/lang/fr/subject_control.txt

Only verbs that can have a person as their object matter: for the others, the frame already tells.
"""

import re
from collections import defaultdict
from pathlib import Path

from spacy_lexaff.cli.common import arguments


def main(path: str) -> None:
    controllers, with_object = defaultdict(set), set()
    for entry in re.split(r"\n\s*\n", Path(path).read_text("utf-8")):
        if verb := re.search(r"^VERB\$\t.*/(\S+)", entry, re.M):
            pivots = re.findall(r"^PIVOT\$\t(\S+)/P0", entry, re.M)
            controllers[verb[1]].update(pivots)
            if pivots and re.search(r"^FRAME\$.*obj[^,]*:\[hum", entry, re.M):
                with_object.add(verb[1])
    print("\n".join(sorted(verb for verb in with_object if controllers[verb] == {"P0"})))


if __name__ == "__main__":
    main(*arguments())
