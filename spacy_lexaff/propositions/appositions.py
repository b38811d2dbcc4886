"""Which appositions describe. Most others are part of a name, an address, a date or a list."""

from ..grammar.clauses import ClauseTree
from .confidence import Rule

BREAKS = ",", "—", "–", "--", "-", ":"


def _is_label(tree: ClauseTree, i: int) -> bool:
    """Tell a date, an age, an amount, an address or the ending of a name."""
    lists = tree.lists
    if tree.words[i].upos not in ("NOUN", "PROPN"):
        return True
    if any(tree.is_in(i, listed) for listed in (lists.times, lists.name_endings)):
        return True
    if tree.is_in(i, lists.addresses) and not tree.under(i, "det"):
        return True
    return bool(tree.under(i, "nummod")) and not tree.under(i, "det") and not tree.is_person(i)


def _is_description(tree: ClauseTree, i: int) -> bool:
    """Tell a common noun that says what something is, or a title such as "President"."""
    word = tree.words[i]
    is_title = tree.is_in(i, tree.lists.persons) and not tree.under(i, "flat")
    if word.upos == "PROPN":
        return is_title and "Number=Plur" not in word.feats and not tree.under(i, "compound")
    is_determined = bool(tree.under(i, "det")) or tree.has_label(i, "nmod:poss")
    is_qualified = word.form.islower() and bool(tree.under(i, "nmod", "amod", "acl"))
    return is_title or is_determined or is_qualified


def _is_plural(tree: ClauseTree, i: int) -> bool:
    return "Number=Plur" in tree.words[i].feats or bool(tree.under(i, "conj"))


def continues_name(tree: ClauseTree, i: int) -> bool:
    """Tell an apposition without which its head is cut short: "Inc.", "Ohio" or "June 3"."""
    head = tree.heads[i]
    if i < head or tree.is_set_off(i, ("(", "[", *BREAKS[1:])):
        return False
    if tree.under(i, "advmod", "cc") or tree.is_in(tree.edges[0][i] - 1, tree.lists.negative):
        return False
    if tree.is_in(i, tree.lists.name_endings):
        return True
    if tree.is_in(head, tree.lists.times):
        return tree.words[i].upos == "NUM" or tree.is_in(i, tree.lists.times)
    if not tree.is_set_off(i):  # "el presidente Sánchez"
        return True
    are_names = tree.words[head].upos == tree.words[i].upos == "PROPN"
    return are_names and not _is_description(tree, i) and not _is_description(tree, head)


def describing_rule(tree: ClauseTree, i: int) -> Rule | None:
    """Give the rule by which an apposition says what its head is, or None if it does not."""
    head = tree.heads[i]
    if _is_label(tree, i) or _is_label(tree, head) or i < head:
        return None
    if tree.relations[head] in ("vocative", "discourse", "appos", "list"):
        return None
    if tree.under(i, "case", "cc", "advmod", "mark"):  # "especially Ann", "not Ann"
        return None
    names = [j for j in (head, i) if not _is_description(tree, j)]
    if len(names) == 2 or any(tree.words[j].upos != "PROPN" for j in names):
        return None
    if _is_plural(tree, head) != _is_plural(tree, i) and names != [head]:
        return None
    if tree.is_set_off(i, ("(", "[")):
        is_indefinite = any("Definite=Ind" in tree.words[j].feats for j in tree.under(i, "det"))
        return Rule.DESCRIBED if is_indefinite else None
    if not tree.is_set_off(i, BREAKS):
        return Rule.NAMED if names == [i] and tree.is_person(head) else None
    if names:
        return Rule.NAMED
    is_listing = tree.under(i, "conj", "appos") or len(tree.under(head, "appos", "conj")) > 1
    if is_listing or not tree.under(i, "det") and not tree.is_person(i):
        return None
    return Rule.DESCRIBED
