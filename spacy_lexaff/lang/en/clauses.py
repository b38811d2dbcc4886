"""The English words that decide how a clause is read."""

from ...grammar.clauses import ClauseWords, lemma_set

CLAUSE_WORDS = ClauseWords(
    relative=lemma_set("who whom whose which that where when why whereby"),
    negative=lemma_set("not n't n’t never no nobody nothing none neither nor"),
    restrictive=lemma_set("only merely"),
    contrasting=lemma_set("but"),
    conditional=lemma_set("if unless whether as_if provided in_case"),
    modal=lemma_set("may might could would should must maybe perhaps possibly probably"),
    reporting=lemma_set(
        """say tell add write claim argue explain report note state announce insist warn suggest
        reply admit allege believe think recall declare"""
    ),
    wishing=lemma_set("hope wish doubt imagine suppose fear wonder want expect pretend deny"),
    implying=lemma_set(
        """begin start continue keep manage force make cause help get go finish realize discover
        fact"""
    ),
    sourcing=lemma_set("according_to"),
    subject_control=lemma_set("promise vow swear pledge threaten"),
    unaccusative=lemma_set("go come fall arrive become"),
    dative="to",
    agent="by",
    copula=("be", "is"),
)
