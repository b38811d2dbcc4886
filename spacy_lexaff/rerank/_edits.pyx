"""The runner-up trees of a sentence, as edits to its best one that change a verb's frame."""
from libc.math cimport INFINITY
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..grammar._analysis cimport Analysis
from ..grammar._terms cimport Label
from ..trees._chart cimport Chart, Context
from ..trees._records cimport Arc

from ..grammar.frames import format_frame
from ..trees.lifting import LIFT


cdef list families(Analysis analysis, list arcs):
    """Each head whose dependents the arcs change, with the (word, label) it had and would have."""
    cdef list found = [], heads = [], moved = [], old, new
    cdef int child
    for dep, head, _ in arcs:
        analysis.check(dep)
        moved.append(dep)
        for word in (head, analysis.heads[dep]):
            if word not in heads:
                analysis.check(word)
                heads.append(word)
    for head in heads:
        old, new, child = [], [], analysis.first_child[head]
        while child >= 0:
            entry = child, analysis.labels[child]
            old.append(entry)
            if child not in moved:
                new.append(entry)
            child = analysis.next_child[child]
        for dep, target, label in arcs:
            if target == head != dep:
                new.append((dep, label))
        new.sort()
        found.append((head, old, new))
    return found


cdef list functions(Analysis analysis, list children, dict known):
    cdef list found = []
    for child in children:
        function = known.get(child, False)
        if function is False:
            function = known[child] = analysis.function(child[0], child[1])
        if function is not None:
            found.append(function)
    found.sort()
    return found


cdef list changed_frames(Analysis analysis, list arcs, dict known):
    cdef list found = [], before, after
    for head, old, new in families(analysis, arcs):
        if analysis.has_frame(head):
            before, after = functions(analysis, old, known), functions(analysis, new, known)
            if before != after:
                category = analysis.category(head)
                found.append((head, format_frame(category, before), format_frame(category, after)))
    return found


def list_edits(parsed, int most, double within):
    """(arcs, score, frames) of up to `most` trees that are `within` reach of the best.

    Each is the best tree with some arc that gives a verb an argument or takes one from it. Unlike
    the plain n best, these do not spend the list on combinations of unrelated doubts.
    """
    cdef Analysis analysis = parsed.analysis
    cdef Chart chart = parsed.forest.chart
    cdef const Arc* arcs = chart.graph.arcs.data()
    cdef tuple labels = parsed.forest.labels
    cdef vector[int] best, other
    cdef vector[Context] nodes, through
    cdef vector[pair[double, int]] order
    cdef pair[double, int] entry
    cdef int arc, dep, head
    cdef list found = [], seen = [], changes
    cdef dict known = {}
    cdef str label
    settled, best = parsed.settled, chart.picks
    chart.require_tree()
    analysis.check(chart.graph.n - 1)
    chart.look_outside(within, nodes, through)
    for arc in range(chart.graph.n_arcs):
        dep = arcs[arc].dep
        if through[arc].score > -INFINITY and arc != best[dep]:
            head = analysis.heads[dep]
            if (analysis.words[arcs[arc].head].is_verb
                    and analysis.label(labels[arcs[arc].label]).is_argument
                    or analysis.words[head].is_verb and (<Label>analysis.links[dep]).is_argument):
                order.push_back(pair[double, int](-through[arc].score, arc))
    sort(order.begin(), order.end())
    other.resize(analysis.n)
    for entry in order:
        if len(seen) == most:
            break
        chart.read_through(through[entry.second], nodes, other.data())
        changes = []
        for dep in range(analysis.n):
            if other[dep] != best[dep]:
                label = labels[arcs[other[dep]].label]
                if LIFT in label or dep in settled:
                    break
                changes.append((dep, arcs[other[dep]].head, label))
        else:
            if changes not in seen:
                seen.append(changes)
                frames = changed_frames(analysis, changes, known)
                if frames:
                    found.append((changes, -entry.first, frames))
    return found


def edits_to(parsed, trees, double within):
    """`list_edits` for given Trees, the best of which comes first."""
    cdef list found = [], changes
    cdef dict known = {}
    best = trees[0]
    for tree in trees[1:]:
        changes = [
            (dep, head, label) for dep, (head, label) in enumerate(zip(tree.heads, tree.labels))
            if head != best.heads[dep] or label != best.labels[dep]
        ]
        if tree.score >= best.score - within and parsed.settled.isdisjoint([c[0] for c in changes]):
            frames = changed_frames(parsed.analysis, changes, known)
            if frames:
                found.append((changes, tree.score - best.score, frames))
    return found


def structure(Analysis analysis, list arcs):
    """The sibling and chain features that the arcs take away (-1) and add (1)."""
    cdef list found = []
    cdef dict relabelled = {arc[0]: arc[2] for arc in arcs}
    cdef str category, previous, side
    for head, old, new in families(analysis, arcs):
        category, label = analysis.category(head), analysis.labels[head]
        for children, above, sign in ((old, label, -1), (new, relabelled.get(head, label), 1)):
            previous = "^"
            for dep, name in children:
                side = f"{'<' if dep < head else '>'}{name}"
                found.append((f"siblings {category} {previous} {side}", sign))
                found.append((f"chain {above} {category} {side}", sign))
                previous = side
    return found
